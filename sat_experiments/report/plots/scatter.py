"""Each run of one variant against another's on the same instance and seed."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from sat_experiments._support.errors import SatxError, listed
from sat_experiments._support.options import option
from sat_experiments.analysis import costs
from sat_experiments.analysis.compare import Pairs
from sat_experiments.analysis.selection import column

from .. import style
from ..kinds import MAX_PANELS, Data, Drawing, PlotKind, spelt
from ..options import FigureOptions

_ANSWERS = ("SAT", "UNSAT", "unknown")


class ScatterOptions(FigureOptions):
    x: str | None = option(None, "The variant across. The default is the baseline.")
    y: str | None = option(None, "The label or variant up. The default is each of the others.")
    marks: str | None = option("answer", "A column, such as family. Each value gets its own mark.")


def _named(runs: pd.DataFrame, name: str) -> pd.DataFrame:
    return runs[runs["variant" if (runs["variant"] == name).any() else "label"] == name]


def _pairs(data: Data, options: ScatterOptions) -> list[Pairs]:
    everything = data.experiment.runs
    variants = [
        runs for _, runs in (data.variants() if options.x or options.y else data.contenders())
    ]
    if options.y:
        wanted = set(_named(everything, options.y)["variant"])
        variants = [runs for runs in variants if runs["variant"].iloc[0] in wanted]
    if options.x is None:
        return [Pairs.with_baseline(runs, everything) for runs in variants]
    if len(names := (across := _named(everything, options.x))["variant"].unique()) > 1:
        raise SatxError(f"x must be one variant, such as {listed(names)}")
    return [Pairs.of(runs, across) for runs in variants if runs["variant"].iloc[0] not in names]


def _marks(runs: pd.DataFrame, name: str | None) -> pd.Series:
    if name is None:
        return pd.Series("", runs.index)
    return column(runs, name).map(lambda value: "unknown" if pd.isna(value) else spelt(value))


def draw(data: Data, options: ScatterOptions) -> Drawing | None:
    if not (paired := [pairs for pairs in _pairs(data, options) if len(pairs.ours)][:MAX_PANELS]):
        return None
    figure, panels = style.new_panels(len(paired), height=3.3)
    present = list(_marks(data.runs, options.marks).unique())
    kinds = _ANSWERS if options.marks == "answer" else present
    legend = {
        kind: style.marker_style(index) | {"linestyle": ""}
        for index, kind in enumerate(kinds)
        if kind in present
    }
    tables = [
        _draw_panel(axes, pairs, data, options, legend)
        for axes, pairs in zip(panels, paired, strict=True)
    ]
    table = pd.concat(tables)
    key = style.censoring_key(not table["both_solved"].all())
    return Drawing(table, figure, (legend if options.marks else {}) | key)


def _draw_panel(
    axes: Axes, pairs: Pairs, data: Data, options: ScatterOptions, looks: dict[str, style.Look]
) -> pd.DataFrame:
    cost, sides = options.cost, (pairs.theirs, pairs.ours)
    ceiling = costs.ceiling(data.experiment.runs, cost)
    x, y = (
        np.where(np.isfinite(own := costs.counted(runs, cost)) | costs.solved(runs), own, ceiling)
        for runs in sides
    )
    both = np.append(x, y)
    floor = both[both > 0].min(initial=1) / 2  # Where a cost of zero is drawn.
    whole = costs.solved(pairs.ours) & costs.solved(pairs.theirs)
    marks = _marks(pairs.ours, options.marks).to_numpy()
    for kind, look in looks.items():
        for finished, face in ((True, look["color"]), (False, "white")):
            chosen = (marks == kind) & (whole == finished)
            points = np.maximum(x[chosen], floor), np.maximum(y[chosen], floor)
            axes.plot(*points, mfc=face, ms=3.5, alpha=0.7, rasterized=len(x) > 3000, **look)
    ends = max(floor, np.nanmin(both, initial=np.inf)) / 1.5, np.nanmax(both, initial=floor) * 1.5
    axes.plot(ends, ends, color="black", linewidth=0.8)
    # A limit far above every run would only squeeze them into a corner.
    if (limit := costs.limits(pairs.ours, cost).min()) < 4 * ends[1]:
        for line in (axes.axhline, axes.axvline):
            line(limit, color="#555555", linewidth=0.7, linestyle="--", zorder=1)
    across, up = (f"{data.name_of(runs)}: {style.label_of(cost)}" for runs in sides)
    axes.set(xlabel=across, ylabel=up, box_aspect=1)
    style.log_axes(axes)
    return pairs.ours[["variant", "instance", "seed"]].assign(baseline=x, cost=y, both_solved=whole)


SCATTER = PlotKind(
    "scatter",
    "Two solvers' costs on each instance and seed. A point lies below the diagonal if the solver "
    "on the vertical axis is faster.",
    ScatterOptions,
    draw,
)
