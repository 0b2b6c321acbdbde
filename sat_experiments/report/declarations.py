"""The figures and claims that a config declares, or the figures that suit its axes."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from sat_experiments._support.errors import SatxError, unknown
from sat_experiments._support.options import OptionError, Options, parse_options
from sat_experiments.analysis.claims import Claim
from sat_experiments.config.plan import Plan
from sat_experiments.store.reading import FIRST_COLUMNS, LAST_COLUMNS, Experiment

from .kinds import PLOTS, FigureOptions, PlotKind


@dataclass(frozen=True)
class Declared:
    name: str
    kind: PlotKind[Any]
    options: FigureOptions


def parse_figure(entry: Mapping[str, Any], taken: set[str]) -> Declared:
    """`taken` gathers the names, so that no figure overwrites another."""
    values = dict(entry)
    if "kind" not in values:
        raise SatxError("a figure needs a 'kind'; `satx list plots` shows them")
    kind = PLOTS.get(str(values.pop("kind")))
    options = parse_options(kind.options, values, kind.name)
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
    return [
        parse_figure(entry, taken)
        for entry in experiment.config["figures"] or _sensible(experiment)
    ]


def claims_of(experiment: Experiment) -> list[Claim]:
    return [parse_options(Claim, entry, "a claim") for entry in experiment.config["claims"]]


def _sensible(experiment: Experiment) -> list[dict[str, Any]]:
    runs = experiment.runs
    figures: list[dict[str, Any]] = [{"kind": "summary-table"}, {"kind": "cactus"}]
    if len(experiment.variants) > 1:
        few = runs["instance"].nunique() <= 30 and runs["seed"].nunique() > 1
        figures += [
            {"kind": "scatter"},
            {"kind": "relative-table", "by": ["instance"] if few else []},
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
    return figures


def check_declarations(plan: Plan) -> None:
    """Find a slip in a figure or a claim now, and not after a week of runs."""
    taken: set[str] = set()
    for index, entry in enumerate(plan.config.figures):
        with plan.document.at("figures", index):
            _check_names(parse_figure(entry, taken).options, plan)
    taken = set()
    for index, entry in enumerate(plan.config.claims):
        with plan.document.at("claims", index):
            claim = parse_options(Claim, entry, "a claim")
            _check_names(claim, plan)
            if claim.id in taken:
                raise SatxError(f"two claims have the id {claim.id!r}")
            taken.add(claim.id)


def _check_names(options: Options, plan: Plan) -> None:
    columns = [*FIRST_COLUMNS, *LAST_COLUMNS]
    columns += [name for variant in plan.variants for name in variant.given]
    columns += [name for source in plan.sources for name in source.parameters]
    for key, value in options:
        if isinstance(value, dict) or key in ("x", "panels", "by"):
            for name in [value] if isinstance(value, str) else value:
                if name not in columns:
                    raise OptionError(unknown("column", name, columns), (key,))
        if isinstance(value, dict) and "label" in value:
            for label in value["label"] if isinstance(value["label"], list) else [value["label"]]:
                if str(label) not in plan.config.solvers:
                    raise OptionError(unknown("label", label, plan.config.solvers), (key,))
