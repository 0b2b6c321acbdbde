"""Whether runs still count when a generator has changed: the formulas' hashes decide."""

import logging
from collections.abc import Iterator
from dataclasses import dataclass

from sat_experiments._support.errors import listed
from sat_experiments.config.plan import Job
from sat_experiments.config.sources import Source
from sat_experiments.store.writing import Store

from .job import Execute

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class _Earlier:
    """An instance that has runs under another row of the store."""

    source: Source
    seed: int
    row: int
    sha256: str | None  # Format 1 had none where every run was killed.
    first_look: bool


def adopt_unchanged(store: Store, execute: Execute | None) -> None:
    """Build those formulas again, and take over the runs of each that is the same.

    Without `execute`, as for a dry run, they are all taken to be.
    """
    earlier = list(_earlier(store))
    new = {(old.source.key, old.seed): old for old in earlier if old.first_look}
    variant = store.plan.variants[0]
    jobs = (Job(old.source, old.seed, variant, 0, solves=False) for old in new.values())
    for job, outcome in execute(jobs) if execute else ():
        if outcome.facts:
            store.note_formula(job, outcome.facts)
    hashed = [old for old in earlier if old.sha256]
    same = [o for o in hashed if (o.first_look and not execute) or _sha256(store, o) == o.sha256]
    changed = {(old.source.key, old.seed): old for old in hashed if old.first_look}
    for old in same:
        changed.pop((old.source.key, old.seed), None)
    suspect = {old.source.generator for old in changed.values()}
    same += [old for old in earlier if not old.sha256 and old.source.generator not in suspect]
    moved = sum(_move(store, old) for old in same)
    if moved and execute:
        names = listed(dict.fromkeys(old.source.generator or old.source.name for old in same))
        log.info("%s: the formulas are still the same, so their %s runs stay", names, f"{moved:,}")
    if changed:
        names = listed(dict.fromkeys(old.source.name for old in changed.values()))
        log.info("%s: %d formulas have changed, so their runs are made again", names, len(changed))


def _earlier(store: Store) -> Iterator[_Earlier]:
    query = """
        SELECT DISTINCT r.instance_seed, old.sha256, new.sha256 IS NULL FROM runs AS r
        LEFT JOIN formulas AS old USING (source, instance_seed)
        LEFT JOIN formulas AS new ON new.source = ? AND new.instance_seed = r.instance_seed
        WHERE r.source = ? AND r.instance_seed BETWEEN ? AND ?
    """
    for source in store.plan.sources:
        now, seeds = store.sources.id_of(source), store.plan.instance_seeds(source)
        for row, same_options in store.sources.forerunners(source).items():
            found = store.database.execute(query, (now, row, seeds[0], seeds[-1])).fetchall()
            for seed, sha256, first_look in found:
                if sha256 or (same_options and first_look):
                    yield _Earlier(source, seed, row, sha256, first_look)


def _sha256(store: Store, old: _Earlier) -> str | None:
    query = "SELECT max(sha256) FROM formulas WHERE (source, instance_seed) = (?,?)"
    key = store.sources.id_of(old.source), old.seed
    found: str | None = store.database.execute(query, key).fetchone()[0]
    return found


def _move(store: Store, old: _Earlier) -> int:
    """With no formula, an error was the generator's or the reader's, and may be gone now."""
    query = "UPDATE OR IGNORE runs SET source = ? WHERE (source, instance_seed) = (?,?)"
    query += "" if old.sha256 else " AND status != 'ERROR'"
    key = store.sources.id_of(old.source), old.row, old.seed
    return store.database.execute(query, key).rowcount
