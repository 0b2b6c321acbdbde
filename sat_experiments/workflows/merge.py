"""Making one results folder of several."""

import logging
import sqlite3
from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from sat_experiments._support.errors import SatxError, counted, listed
from sat_experiments._support.text import PathLike
from sat_experiments.store import features
from sat_experiments.store.merging import Merger
from sat_experiments.store.opening import find_experiments, reading, writing
from sat_experiments.store.reading import Experiment, load_experiment
from sat_experiments.store.schema import IMPORTED, empty, latest_config, limits_id, stored_runs
from sat_experiments.store.writing import new_launch

log = logging.getLogger(__name__)

_MERGED = "merged from "


def merge(results: Sequence[PathLike], out: PathLike) -> tuple[Experiment, int]:
    """The merged results, and how many copies of one run gave opposite answers.

    An earlier merge in `out` is added to. The other folders are left as they are.
    """
    out, folders = Path(out), [folder for given in results for folder in find_experiments(given)]
    with ExitStack() as stack:
        database = stack.enter_context(writing(out))
        if (config := latest_config(database)) and not config.get("origin", "").startswith(_MERGED):
            raise SatxError(f"{out} has results of its own; merge into a new folder")
        folders = list(dict.fromkeys(own.resolve() for own in [out] * bool(config) + folders))
        stores = {folder: stack.enter_context(reading(folder)) for folder in folders}
        stores = dict(sorted(stores.items(), key=lambda item: _is_imported(item[1])))
        if not (configs := [own for store in stores.values() if (own := latest_config(store))]):
            raise SatxError("none of these sweeps has begun")
        with database:
            empty(database)
            merger = Merger(database)
            for folder, store in stores.items():
                merger.add(store, folder.name)
            config = _joined(configs) | {"name": out.resolve().name}
            config["deterministic"] = list(merger.deterministic)
            config["origin"] = _MERGED + listed(folder.name for folder in folders)
            config.pop(features.KEY, None)
            config |= _carried_features(stores.values(), database)
            merger.finish(limits_id(database, config["limits"]))
            new_launch(database, config, "unknown")
            (stored,) = database.execute(f"SELECT count(*) FROM {stored_runs()}").fetchone()
    for note in merger.notes:
        log.warning("%s", note)
    if merger.doubled:
        log.info(
            "found %s in more than one folder, and kept one copy", counted(merger.doubled, "run")
        )
    experiment = load_experiment(out)
    if any(
        own["limits"].get(key) != limit
        for own in configs
        for key, limit in config["limits"].items()
    ):
        lowest = ", ".join(f"{key} {value:g}" for key, value in config["limits"].items() if value)
        lost = stored - len(experiment.runs)
        rest = f"; under them the outcome of {lost} is not known, so those are not shown"
        log.warning(
            "the limits differ, so all runs are judged by the lowest: %s%s",
            lowest,
            rest * bool(lost),
        )
    return experiment, merger.contradictions


def _carried_features(
    stores: Iterable[sqlite3.Connection], database: sqlite3.Connection
) -> dict[str, str]:
    """Two scenarios' features and folds would not be comparable."""
    found = {(latest_config(store) or {}).get(features.KEY): store for store in stores}
    tables = [table for store in found.values() if (table := features.read_features(store))]
    if len(tables) > 1:
        log.warning("the folders have different scenarios' features, so the merge has none")
    return features.write_features(database, tables[0]) if len(tables) == 1 else {}


def _is_imported(store: sqlite3.Connection) -> bool:
    query = "SELECT count(*) = 0 FROM variants WHERE dependencies != ?"
    return bool(store.execute(query, (IMPORTED,)).fetchone()[0])


def _joined(configs: list[dict[str, Any]]) -> dict[str, Any]:
    """The first config, with the lowest limits, and what the others declare besides."""
    joined = dict(configs[0])
    joined["limits"] = {
        key: min(filter(None, (own["limits"].get(key) for own in configs)), default=None)
        for key in ("time", "wall", "memory", "conflicts")
    }
    joined["solvers"] = {k: v for own in configs for k, v in own["solvers"].items()}
    for part, name in (("instances", ""), ("figures", "name"), ("claims", "id")):
        entries: dict[str, Any] = {}
        for entry in (entry for own in configs for entry in own[part]):
            entries.setdefault(entry.get(name) or repr(entry), entry)
        joined[part] = list(entries.values())
    return joined
