"""Reading a store into a data frame."""

import json
import sqlite3
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from sat_experiments._support.errors import SatxError
from sat_experiments._support.options import as_text
from sat_experiments._support.text import PathLike

from .history import EVERY_RUN, shown_runs
from .opening import find_experiments, reading
from .run_table import EARLIER, FIRST_COLUMNS, LAST_COLUMNS, ONCE, TIMINGS, assemble, read_runs
from .steps import Steps
from .timings import read_timings

_VARIANTS = """
SELECT p.*, v.*, nullif(l.time, 9e999) AS time_limit, nullif(l.wall, 9e999) AS wall_limit,
    nullif(l.conflicts, 9e999) AS conflict_limit
FROM planned_variants AS p JOIN variants AS v ON v.id = variant JOIN limits AS l ON l.id = p.limits
"""
_LIMITS = {"time_limit": float, "wall_limit": float, "conflict_limit": "Int64"}


@dataclass(frozen=True)
class Experiment:
    """One folder's results, for the config that it was last run with."""

    folder: Path
    config: dict[str, Any]
    runs: pd.DataFrame
    planned: int
    instance_axes: list[str]  # Generator parameters with more than one value.
    solver_axes: list[str]
    variants: dict[str, list[str]]  # In the config's order, each with its axes.
    environments: list[dict[str, Any]]
    launches: list[dict[str, Any]]
    earlier_configs: list[dict[str, Any]]
    logs: pd.Series  # For each run, the number of its log in the store.
    own: list[str]  # The variants that our own source runs.
    steps: Steps | None = None  # If it has `grow`, and its runs are its own.
    deterministic: tuple[str, ...] = ()  # The variants that run with one seed only.
    # For each run, the number under which the store keeps its series.
    series: pd.Series = field(default_factory=lambda: pd.Series(dtype=float))

    @property
    def looks(self) -> int:
        return len(self.config["sizes"]["seeds"]) if "sizes" in self.config else 1

    @property
    def name(self) -> str:
        return str(self.config["name"])


def load_results(results: PathLike, *, all: bool = False) -> pd.DataFrame:
    """A row for each run. A folder of several experiments adds the column `experiment`.

    `all` adds the runs that the latest config does not ask for, and marks them as `earlier_config`.
    """
    folders = find_experiments(results)
    if len(folders) == 1:
        return _public_runs(folders[0], all)
    frames = [
        _public_runs(folder, all).assign(experiment=folder.relative_to(results).as_posix())
        for folder in folders
    ]
    return pd.concat(frames, ignore_index=True)


def _public_runs(folder: Path, every: bool) -> pd.DataFrame:
    return load_experiment(folder, every).runs.drop(columns=TIMINGS, errors="ignore")


def load_experiment(folder: Path, every: bool = False) -> Experiment:
    with reading(folder) as database:
        return experiment_in(database, folder, shown_runs(database, every))


def experiment_in(database: sqlite3.Connection, folder: Path, shown: str) -> Experiment:
    """From a reader's copy of the folder's store. `shown` comes from `shown_runs`."""
    launches = _table(database, "SELECT * FROM launches ORDER BY id")
    if launches.empty:
        raise SatxError(f"{folder}: the sweep has not begun; `satx run` starts it")
    sources = _table(database, "SELECT * FROM planned_sources JOIN sources ON id = source")
    variants = _table(database, _VARIANTS).astype(_LIMITS)
    seeds = [seed for (seed,) in database.execute("SELECT * FROM planned_seeds ORDER BY 1")]
    runs, measures = read_runs(database, shown)
    described = database.execute("SELECT id, description FROM environments")
    environments = {key: json.loads(text) for key, text in described}
    # It has an origin if it was imported or merged.
    config = json.loads(launches["config"].iloc[-1])
    sources, variants = (own.set_index("position").sort_index() for own in (sources, variants))
    once = variants["name"][variants["label"].isin(config.get("deterministic", []))].tolist()
    timings = read_timings(database, once)
    parameters = _settings(sources["parameters"], sources["options"])
    options = _settings(variants["given"], variants["settings"])
    # Where a name is taken, the column says whose it is.
    taken = {*FIRST_COLUMNS, *LAST_COLUMNS}
    renamed = {name: f"solver_{name}" for name in options if name in taken}
    options = options.rename(columns=renamed)
    taken |= set(options)
    parameters = parameters.rename(
        columns=lambda name: f"instance_{name}" if name in taken else name
    )
    axes = [[renamed.get(axis, axis) for axis in json.loads(own)] for own in variants["swept"]]
    planned = config.get("planned", int(sources["count"].sum()) * len(variants) * len(seeds))
    grown = "sizes" in config and "origin" not in config
    frame = assemble(runs, sources, variants, environments, [parameters, options, measures])
    if shown == EVERY_RUN:
        frame[EARLIER] = runs["source"].map(sources["count"] == 0).astype(bool)
    if once:
        frame[ONCE] = frame["variant"].isin(once)
    if timings:
        frame[TIMINGS] = [timings] * len(frame)
    return Experiment(
        folder,
        config,
        frame,
        len(runs) if "origin" in config else planned,
        [name for name in parameters if parameters[name].nunique() > 1],
        list(dict.fromkeys(axis for own in axes for axis in own)),
        dict(zip(variants["name"], axes, strict=True)),
        [environments[key] for key in runs["environment"].unique()],
        launches.drop(columns="config").to_dict("records"),
        list(map(json.loads, launches["config"][:-1].unique())),
        runs["log"],
        variants["name"][variants["code"] != ""].tolist(),
        Steps.of(config["sizes"], runs, sources, seeds) if grown else None,
        tuple(once),
        runs["series"],
    )


def _table(database: sqlite3.Connection, query: str) -> pd.DataFrame:
    cursor = database.execute(query)
    return pd.DataFrame(cursor.fetchall(), columns=[column[0] for column in cursor.description])


def _settings(given: pd.Series, resolved: pd.Series) -> pd.DataFrame:
    """A column for each setting that any entry gives, with the defaults of those that do not."""
    names = dict.fromkeys(name for listed in given for name in json.loads(listed))
    rows: list[dict[str, Any]] = [
        json.loads(text) if isinstance(text, str) else {} for text in resolved
    ]
    columns = {name: _column([row.get(name) for row in rows]) for name in names}
    return pd.DataFrame(columns, index=range(len(rows))).set_axis(given.index)


def _column(values: list[Any]) -> pd.Series:
    def plain(value: Any) -> Any:
        too_large = isinstance(value, int) and abs(value) >= 2**63
        return as_text(value) if too_large or isinstance(value, list | dict) else value

    values = list(map(plain, values))
    whole = None in values and {type(value) for value in values} == {int, type(None)}
    return pd.Series(values, dtype="Int64" if whole else None)


def read_logs(experiment: Experiment, runs: pd.DataFrame) -> Iterator[str]:
    """What each of these runs printed, or nothing."""
    numbers = experiment.logs[runs.index]
    if numbers.isna().all():
        yield from [""] * len(runs)
        return
    with reading(experiment.folder) as database:
        for number in numbers.fillna(0):
            found = database.execute(
                "SELECT zlib FROM logs WHERE id = ?", (int(number),)
            ).fetchone()
            yield zlib.decompress(found[0]).decode() if found else ""
