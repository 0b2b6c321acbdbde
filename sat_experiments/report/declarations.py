"""The figures and claims that a config declares, or the figures that suit its axes."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from sat_experiments._support.errors import SatxError
from sat_experiments._support.options import OptionError, parse_options
from sat_experiments.analysis import costs
from sat_experiments.analysis.claims import Claim
from sat_experiments.store.reading import Experiment
from sat_experiments.store.series import read_series

from .kinds import MAX_PANELS, PLOTS, PlotKind
from .options import FigureOptions
from .tuning import findings_in

_OF_A_TUNING = ("progress", "importance", "path")


@dataclass(frozen=True)
class Declared:
    name: str
    kind: PlotKind[Any]
    options: FigureOptions


def parse_figure(entry: Mapping[str, Any], taken: set[str], folder: Path | None = None) -> Declared:
    """`taken` gathers the names, so that no figure overwrites another."""
    values = dict(entry)
    if "kind" not in values:
        raise SatxError("a figure needs a 'kind'; `satx list plots` shows them")
    kind = PLOTS.get(str(values.pop("kind")))
    options = parse_options(kind.options, values, kind.name, folder)
    if options.name in taken:
        raise OptionError(f"two figures are named {options.name!r}", ("name",))
    name = options.name or _free_name(kind.name, taken)
    taken.add(name)
    return Declared(name, kind, options)


def _free_name(stem: str, taken: set[str]) -> str:
    names = (stem, *(f"{stem}-{number}" for number in range(2, len(taken) + 2)))
    return next(name for name in names if name not in taken)


def figures_of(experiment: Experiment) -> list[Declared]:
    taken: set[str] = set()
    names = experiment.config.get("names", {})
    return [
        parse_figure(entry | {"names": names | (entry.get("names") or {})}, taken)
        for entry in experiment.config["figures"] or _sensible(experiment)
    ]


def claims_of(experiment: Experiment) -> list[Claim]:
    return [parse_options(Claim, entry, "a claim") for entry in experiment.config["claims"]]


def _sensible(experiment: Experiment) -> list[dict[str, Any]]:
    if findings := findings_in(experiment):
        shown: list[dict[str, Any]] = [{"kind": f"tuning-{own}"} for own in _OF_A_TUNING]
        usual = _sensible(replace(experiment, config=experiment.config | {"tuning": None}))
        return shown + [{"cost": findings["cost"]} | entry for entry in usual]
    runs = experiment.runs
    figures: list[dict[str, Any]] = [{"kind": "summary-table"}, {"kind": "cactus"}]
    if len(experiment.variants) > 1:
        few = runs["instance"].nunique() <= 30 and runs["seed"].nunique() > 1
        families = runs["family"].nunique() > 1
        scatter = {}
        if len(experiment.variants) > MAX_PANELS:  # Too many to show each: the two that solve most.
            best = runs[costs.solved(runs)]["variant"].value_counts().index[:2]
            scatter = dict(zip("yx", best, strict=False))
        figures += [
            {"kind": "rank-table"},
            {"kind": "solved-curve"},
            {"kind": "scatter", **scatter},
            {"kind": "relative-table", "by": ["family"] if families else ["instance"] * few},
        ]
    axes = [*experiment.instance_axes, *experiment.solver_axes]
    for axis in axes:
        kinds = (
            ("relative-speed", "relative-variance")
            if len(experiment.variants) > 1
            else ("measure",)
        )
        figures += [{"kind": kind, "name": f"{kind}-by-{axis}", "x": axis} for kind in kinds]
    swept = [name for name, own in experiment.variants.items() if own]
    if experiment.instance_axes and len(experiment.solver_axes) == 1:
        first = runs[runs["variant"].isin(swept)]["label"][:1].tolist()
        grid = {"x": experiment.solver_axes[0], "y": experiment.instance_axes[0]}
        figures.append({"kind": "grid", **grid, "where": {"label": first}})
    if "dart_length" in runs and "darts" in runs:
        figures.append({"kind": "measure", "name": "dart-length", "x": "darts", "y": "dart_length"})
    recording = runs[runs.index.isin(experiment.series.dropna().index)].drop_duplicates("variant")
    names = read_series(experiment, recording)["name"].unique()
    return figures + [{"kind": "series", "y": name} for name in names]
