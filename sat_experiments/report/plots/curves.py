"""A statistic against an axis of the sweep, with 95% intervals."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from sat_experiments._support.options import option
from sat_experiments.analysis import costs
from sat_experiments.analysis.bootstrap import Estimate
from sat_experiments.analysis.compare import Comparison
from sat_experiments.analysis.selection import column, numbers

from .. import style
from ..formats import one_line
from ..kinds import Data, Drawing, PlotKind
from ..options import PanelOptions

_COSTS = ("cpu_seconds", "wall_seconds", "conflicts", "decisions", "propagations", "restarts")


class CurveOptions(PanelOptions):
    x: str = option(..., "The column along the horizontal axis.")


class SpeedOptions(CurveOptions):
    statistics: list[Comparison] = option(
        ["mean-speed", "median-speed"], "A panel for each.", min_length=1
    )


class VarianceOptions(CurveOptions):
    statistics: list[Comparison] = option(["variance"], "A panel for each.", min_length=1)


class MeasureOptions(CurveOptions):
    y: str = option("cpu_seconds", "The column whose mean is drawn.")
    log: bool = option(False, "Use a logarithmic vertical axis.")


def draw_relative(data: Data, options: SpeedOptions | VarianceOptions) -> Drawing | None:
    rows = [
        {
            "panel": title,
            "statistic": style.STATISTIC_NAMES[statistic],
            "series": name,
            "x": x,
            "estimate": estimate,
        }
        for title, panel in data.panels(options.panels)
        for statistic in options.statistics
        for name, x, estimate in _points(
            panel.contenders(options.x),
            options.x,
            partial(data.against_baseline, statistic=statistic, cost=options.cost),
        )
    ]

    def finish(axes: Axes, statistic: str) -> None:
        axes.axhline(1, color="black", linewidth=0.8)
        low, high = axes.yaxis.get_data_interval()
        style.log_axes(axes, x=False, y="variance" in statistic or high > 2 * low)

    suffix = "" if options.cost == "cpu_seconds" else f" ({style.label_of(options.cost)})"
    suffix += f" against {data.baseline_name()}"
    return _draw(rows, options.x, finish, len(options.statistics), suffix)


def draw_measure(data: Data, options: MeasureOptions) -> Drawing | None:
    def mean(runs: pd.DataFrame) -> Estimate:
        if options.y in _COSTS:
            return costs.summarise(runs, options.y)
        return costs.average(runs, numbers(runs, options.y))

    label = f"{'mean ' * (options.y != 'dart_length')}{style.label_of(options.y)}"
    rows = [
        {"panel": title, "statistic": label, "series": name, "x": x, "estimate": estimate}
        for title, panel in data.panels(options.panels)
        for name, x, estimate in _points(panel.variants(options.x), options.x, mean)
    ]
    return _draw(
        rows, options.x, lambda axes, _: style.log_axes(axes, x=False, y=options.log), 1, ""
    )


def _points(
    variants: Iterator[tuple[str, pd.DataFrame]],
    x: str,
    measure: Callable[[pd.DataFrame], Estimate],
) -> Iterator[tuple[str, object, Estimate]]:
    for name, runs in variants:
        for value, group in runs.groupby(column(runs, x), sort=False):
            if np.isfinite((estimate := measure(group)).value):
                yield name, value, estimate


def _draw(
    rows: list[dict[str, object]],
    x: str,
    finish: Callable[[Axes, str], None],
    across: int,
    suffix: str,
) -> Drawing | None:
    if not rows:
        return None
    table = pd.DataFrame(rows)
    series = list(table["series"].unique())
    groups = list(table.groupby(["panel", "statistic"], sort=False))
    figure, panels = style.new_panels(len(groups), across if across > 1 else None)
    for axes, ((title, statistic), points) in zip(panels, groups, strict=True):
        places = style.place_on_x(axes, points["x"].tolist())
        ordered = points["x"].dtype.kind in "iuf"
        scale = axes.xaxis.get_transform()
        places = dict(
            zip(places, scale.transform(np.array(list(places.values()), float)), strict=True)
        )
        gaps = np.diff(sorted(places.values()))
        # Shifting each series a little keeps their intervals apart.
        shift = (gaps.min() if len(gaps) else 0.2) * (0.25 if ordered else 0.6) / len(series)
        for name, own in points.groupby("series", sort=False):
            index, own = series.index(name), own.sort_values("x") if ordered else own
            at = [places[value] + shift * (index - (len(series) - 1) / 2) for value in own["x"]]
            at = scale.inverted().transform(np.array(at)).tolist()
            style.draw_estimates(axes, at, own["estimate"].tolist(), index, ordered)
        axes.set(title=one_line(title), xlabel=style.label_of(x), ylabel=f"{statistic}{suffix}")
        finish(axes, statistic)
    entries = {name: style.line_style(i) | style.marker_style(i) for i, name in enumerate(series)}
    entries |= style.censoring_key(any(estimate.censored for estimate in table["estimate"]))
    return Drawing(table.rename(columns={"x": x}), figure, entries)


SPEED = PlotKind(
    "relative-speed",
    "Speed relative to the baseline. Above 1 is faster.",
    SpeedOptions,
    draw_relative,
    paired=True,
)
VARIANCE = PlotKind(
    "relative-variance",
    "Variance relative to the baseline. Below 1 is steadier.",
    VarianceOptions,
    draw_relative,
    paired=True,
)
MEASURE = PlotKind(
    "measure", "The mean of any column, such as dart_length.", MeasureOptions, draw_measure
)
