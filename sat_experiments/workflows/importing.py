"""Turning another tool's table into a results folder."""

import logging
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

import pandas as pd

from sat_experiments._support.errors import SatxError, counted
from sat_experiments._support.text import PathLike, display_name
from sat_experiments.store.features import FeatureTable, write_features
from sat_experiments.store.importing import checked_runs, count_statuses, write_table
from sat_experiments.store.opening import writing
from sat_experiments.store.reading import Experiment, load_experiment
from sat_experiments.store.tables.aslib import Scenario, runs_file, scenario_of
from sat_experiments.store.tables.aslib_features import read_scenario_features
from sat_experiments.store.tables.origin import make_room, origin_of
from sat_experiments.store.tables.runs import read_table, table_text
from sat_experiments.store.tables.table import RunTable

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Imported:
    solvers: int
    instances: int
    statuses: dict[str, int]  # The most frequent first.


def import_table(
    path: PathLike,
    out: PathLike,
    time_limit: float | None = None,
    columns: Mapping[str, str] | None = None,
) -> Imported:
    is_scenario = runs_file(path) != path
    text = table_text(path := runs_file(path))
    table = _read(text, display_name(path), columns, time_limit, scenario_of(path))
    for note in (f"read {table.name} as {table.notes[0]}", *table.notes[1:]):
        log.info("%s", note)
    _warn(table)
    origin = origin_of(path, text)
    del text  # It is as large as the file.
    features = _features(Path(path).parent, table) if is_scenario else None
    return _store(table, Path(out), origin, features)


def _features(scenario: Path, table: RunTable) -> FeatureTable | None:
    try:
        features = read_scenario_features(scenario, table.runs["instance"].unique().tolist())
    except SatxError as error:
        raise SatxError(f"{error}. To import only the runs, name {table.name}") from None
    if features:
        folds = counted(features.folds.nunique().sum(), "fold")
        sizes = counted(features.values.shape[1], "feature"), counted(len(features.steps), "step")
        log.info("read %s in %s, and %s", *sizes, folds)
    return features


def experiment_of(frame: pd.DataFrame, time_limit: float | None) -> Experiment:
    text = frame.to_csv(index=any(frame.index.names) or frame.index.dtype.kind != "i")
    with tempfile.TemporaryDirectory() as folder:
        table = _read(text, "the data frame", None, time_limit)
        _warn(table)
        _store(table, Path(folder), origin_of(table.name, text))
        return replace(load_experiment(Path(folder)), folder=Path("the data frame"))


def _warn(table: RunTable) -> None:
    for warning in table.warnings:
        log.warning("%s: %s", table.name, warning)


def _read(
    text: str,
    name: str,
    columns: Mapping[str, str] | None,
    limit: float | None,
    scenario: Scenario | None = None,
) -> RunTable:
    table = read_table(text, name, columns, limit, scenario=scenario, to_import=True)
    if "solver" not in table.layout.roles:
        table.notes.append("no column names a solver, so all are one's; --column solver=NAME would")
    if "seed" not in table.layout.roles and (repeats := (table.runs["seed"] > 0).sum()):
        table.notes.append(
            f"a repeat of an instance and solver counts as another seed: {counted(repeats, 'row')}"
        )
    return table


def _store(
    table: RunTable, folder: Path, origin: dict[str, str], features: FeatureTable | None = None
) -> Imported:
    runs = checked_runs(table)
    with writing(folder) as database, database:
        make_room(database, folder, runs, origin)
        kept = write_features(database, features) if features else {}
        write_table(database, table, runs, folder.resolve().name, origin | kept)
        return Imported(
            runs["variant"].nunique(), runs["instance"].nunique(), count_statuses(database)
        )
