"""Whether runs still count when a generator or a file has changed: the formulas' hashes decide."""

import contextlib
import logging
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from sat_experiments._support.errors import SatxError, counted, listed
from sat_experiments.cnf.icnf import read_instance
from sat_experiments.config.plan import Job
from sat_experiments.config.sources import Source
from sat_experiments.store.writing import Store

from .job import Execute

log = logging.getLogger(__name__)

_PACKED = re.compile(r"\.(gz|bz2|xz|lzma)$", re.IGNORECASE)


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

    Without `execute`, as for a dry run, generated ones are all taken to be.
    """
    _adopt_generated(store, execute)
    _adopt_files(store, execute)


def _adopt_generated(store: Store, execute: Execute | None) -> None:
    earlier = list(_earlier(store))
    new = {(old.source.key, old.seed): old for old in earlier if old.first_look}
    if execute:
        _hash_formulas(store, execute, [(old.source, old.seed) for old in new.values()])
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
        log.info(
            "%s: the formulas are still the same, so satx keeps their %s",
            names,
            counted(moved, "run"),
        )
    if changed:
        names = listed(dict.fromkeys(old.source.name for old in changed.values()))
        log.info(
            "%s: %s changed, so those runs are made again", names, counted(len(changed), "formula")
        )


def _hash_formulas(store: Store, execute: Execute, instances: list[tuple[Source, int]]) -> None:
    variant = store.plan.variants[0]
    for job, outcome in execute(Job(*own, variant, 0, solves=False) for own in instances):
        if outcome.facts:
            store.note_formula(job, outcome.facts)


def _adopt_files(store: Store, execute: Execute | None) -> None:
    """Compression, comments and line ends change a file, but not its formula."""
    database, rows = store.database, store.sources

    def has_runs(row: int) -> bool:
        return bool(database.execute("SELECT 1 FROM runs WHERE source = ?", (row,)).fetchone())

    if not (left := {row: _hash_of(store, row) for row in rows.unplanned_files if has_runs(row)}):
        return
    new = [own for own in store.plan.sources if own.path and not has_runs(rows.id_of(own))]
    # Of rows with one formula, the latest config's have the most to say.
    by_hash: dict[str | None, list[int]] = defaultdict(list)
    for row in sorted(left, key=rows.names_before.__contains__):
        by_hash[left[row]].append(row)
    names = {_PACKED.sub("", rows.names_before.get(row, "")) for row in left}
    if execute:
        unread = [(own, 0) for own in new if not _hash_of(store, rows.id_of(own))]
        _hash_formulas(store, execute, unread)
    same, changed, moved = [], [], 0
    for source in new:
        known = _PACKED.sub("", source.name) in names
        sha256 = _hash_of(store, rows.id_of(source))
        if known and source.path and not (sha256 or execute):
            with contextlib.suppress(SatxError):
                sha256 = read_instance(source.path, force=source.force).sha256()
        if sha256 and by_hash[sha256]:
            moved += _move(store, _Earlier(source, 0, by_hash[sha256].pop(), sha256, True))
            same.append(source.name)
        elif known:
            changed.append(source.name)
    if same and execute:
        said = "the files have changed but their formulas have not"
        log.info("%s: %s, so satx keeps their %s", listed(same), said, counted(moved, "run"))
    if changed:
        log.info("%s: the formulas have changed, so their runs are made again", listed(changed))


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
    return _hash_of(store, store.sources.id_of(old.source), old.seed)


def _hash_of(store: Store, row: int, seed: int = 0) -> str | None:
    query = "SELECT max(sha256) FROM formulas WHERE (source, instance_seed) = (?,?)"
    found: str | None = store.database.execute(query, (row, seed)).fetchone()[0]
    return found


def _move(store: Store, old: _Earlier) -> int:
    """With no formula, an error was the generator's or the reader's, and may be gone now."""
    query = "UPDATE OR IGNORE runs SET source = ? WHERE (source, instance_seed) = (?,?)"
    query += "" if old.sha256 else " AND status != 'ERROR'"
    key = store.sources.id_of(old.source), old.row, old.seed
    return store.database.execute(query, key).rowcount
