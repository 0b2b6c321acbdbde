"""A program's new or changed `measures` come from its stored logs, and cost no run."""

import json
import logging
import zlib

from sat_experiments._support.errors import counted, listed
from sat_experiments.config.variants import Variant
from sat_experiments.solvers.command.options import CommandOptions
from sat_experiments.solvers.command.output import measures_in_log, take_counters
from sat_experiments.store.checksums import CHECKSUM, add_checksums
from sat_experiments.store.writing import Store

log = logging.getLogger(__name__)


def remeasure(store: Store, variants: list[Variant]) -> None:
    database = store.database
    for variant in variants:
        if not isinstance(variant.options, CommandOptions):
            continue
        row, wanted = store.variants.ids[variant.name], variant.options.measures
        (had,) = database.execute("SELECT measures FROM variants WHERE id = ?", (row,)).fetchone()
        database.execute("UPDATE variants SET measures = ? WHERE id = ?", (json.dumps(wanted), row))
        had = json.loads(had)
        if new := {name: pattern for name, pattern in wanted.items() if had.get(name) != pattern}:
            runs, lacking = _read_again(store, row, new)
            if runs:
                rest = f"; {lacking} lack a match in the part that is kept, and --redo would tell"
                logs = f"the logs of its {counted(runs, 'run')}"
                said = f"{variant.name}: read {listed(new)} from {logs}"
                log.info("%s%s", said, rest * bool(lacking))


def _read_again(store: Store, variant: int, patterns: dict[str, str]) -> tuple[int, int]:
    """How many runs there are, and how many of their logs lack a measure."""
    database, lacking = store.database, 0
    query = "SELECT source, instance_seed, seed, statistics, log FROM runs WHERE variant = ?"
    runs = database.execute(query, (variant,)).fetchall()
    for *key, statistics, number in runs:
        packed = database.execute("SELECT zlib FROM logs WHERE id = ?", (number,)).fetchone()
        found = measures_in_log(patterns, zlib.decompress(packed[0]).decode() if packed else "")
        lacking += len(found) < len(patterns)
        kept = {k: v for k, v in json.loads(statistics or "{}").items() if k not in patterns}
        values = take_counters(found) | {"statistics": json.dumps(kept | found)}
        database.execute(
            f"UPDATE runs AS r SET {', '.join(f'{name} = ?' for name in values)}, "
            f"checksum = nullif(checksum, {CHECKSUM}) "  # One that did not hold stays.
            "WHERE (source, instance_seed, seed, variant) = (?,?,?,?)",
            (*values.values(), *key, variant),
        )
    add_checksums(database)
    return len(runs), lacking
