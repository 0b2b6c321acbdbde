"""How the figures look."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import (
    FixedLocator,
    FuncFormatter,
    LogLocator,
    MaxNLocator,
    NullFormatter,
    NullLocator,
)

from sat_experiments.analysis.bootstrap import Estimate

from .formats import one_line
from .measuring import wrapped

Look = dict[str, Any]

# Okabe and Ito's colours, without the yellow. Markers and dashes differ too, for print in grey.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
MARKERS = "os^Dv<>PX*"
DASHES = ("-", "--", "-.", ":")
VIRTUAL_BEST: Look = {"color": "#777777", "linestyle": (0, (1, 1)), "linewidth": 1.8}

SETTINGS: Any = {
    "font.size": 9,
    "axes.titlesize": "medium",
    "figure.titlesize": "medium",
    "figure.labelsize": "small",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "grid.color": "#e6e6e6",
    "axes.axisbelow": True,
    "legend.frameon": False,
    "lines.linewidth": 1.3,
    "lines.markersize": 4.5,
    "savefig.dpi": 160,
    "text.parse_math": False,  # A label with dollar signs is not a formula.
    "pdf.fonttype": 42,  # Publishers refuse Type 3 fonts.
    "svg.hashsalt": "satx",  # The same data gives the same bytes.
}
_NAMES = {
    "cpu_seconds": "CPU time (s)",
    "wall_seconds": "wall time (s)",
    "dart_length": "mean dart length (literals)",
    "formula_variables": "variables",
}
STATISTIC_NAMES = {
    "mean-speed": "relative mean speed",
    "median-speed": "relative median speed",
    "par2-speed": "relative PAR-2 speed",
    "geometric-speed": "geometric mean speed",
    "paired-speed": "mean of the pairs' speeds",
    "mean-ratio": "ratio of means",
    "variance": "relative variance",
    "pooled-variance": "relative pooled variance",
}


def label_of(column: str) -> str:
    return _NAMES.get(column, one_line(column).replace("_", " "))


def line_style(index: int) -> dict[str, Any]:
    return {"color": COLOURS[index % len(COLOURS)], "linestyle": DASHES[index % len(DASHES)]}


def marker_style(index: int) -> dict[str, Any]:
    return {"color": COLOURS[index % len(COLOURS)], "marker": MARKERS[index % len(MARKERS)]}


def curve_style(index: int, count: int) -> Look:
    """Past a few curves dashes no longer tell them apart, so each gets a few marks too."""
    if count <= len(DASHES):
        return line_style(index)
    marks = {"markevery": (0.013 * (index % 11), 0.16), "markersize": 4, "markeredgewidth": 0.7}
    face = {"markerfacecolor": "white"} if index // len(MARKERS) % 2 else {}
    return marker_style(index) | marks | face | {"linewidth": 1.1 if count < 12 else 0.7}


class PaperFigure(Figure):
    """It keeps its settings wherever it is saved."""

    across = 1  # Panels in a row, if there is room.
    panel_height = 2.9

    def savefig(self, *arguments: Any, **keywords: Any) -> None:
        with matplotlib.rc_context(SETTINGS):
            super().savefig(*arguments, **keywords)


def new_panels(
    count: int, columns: int | None = None, height: float = 2.9
) -> tuple[PaperFigure, list[Axes]]:
    columns = columns or (2 if count == 4 else min(count, 3))
    rows = math.ceil(count / columns)
    size = (5.6 if columns == 1 else 3.5 * columns, height * rows)
    figure = PaperFigure(size, layout="constrained")
    figure.across, figure.panel_height = columns, height
    return figure, [figure.add_subplot(rows, columns, index + 1) for index in range(count)]


def censoring_key(censored: bool) -> dict[str, Look]:
    hollow = {"color": "grey", "marker": "o", "markerfacecolor": "white", "linestyle": ""}
    return {"censored, at the limit": hollow} if censored else {}


def _tick(value: float, _: object = None) -> str:
    for size, suffix in ((1e9, "G"), (1e6, "M"), (1e3, "k")):
        if abs(value) >= size:
            return f"{value / size:g}{suffix}"
    return f"{value:g}"


def plain_ticks(axis: Axis) -> None:
    """Call it once the data is drawn: a short logarithmic axis needs more ticks than decades."""
    axis.set_major_formatter(FuncFormatter(_tick))
    axis.set_minor_formatter(NullFormatter())
    if axis.get_scale() == "log":
        low, high = sorted(axis.get_view_interval())
        if high / low < 4:
            axis.set_major_locator(MaxNLocator(6, steps=[1, 2, 2.5, 5, 10]))
        elif high / low < 12:
            axis.set_major_locator(LogLocator(subs=(1, 1.5, 2, 3, 5, 7)))
        elif high / low < 300:
            axis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        else:
            axis.set_major_locator(LogLocator())
        _add_tick_above_one(axis, low, high)


def _add_tick_above_one(axis: Axis, low: float, high: float) -> None:
    """A gain cannot be read from an axis whose last tick is 1, so add one if its label has room."""
    ticks = [tick for tick in axis.get_majorticklocs() if low <= tick <= high]
    if ticks and math.isclose(ticks[-1], 1):
        extra = math.floor(10 * high) / 10
        if extra >= (high / low) ** 0.1:
            axis.set_major_locator(FixedLocator([*ticks, extra]))


def log_axes(axes: Axes, x: bool = True, y: bool = True) -> None:
    for wanted, axis, set_scale in (
        (x, axes.xaxis, axes.set_xscale),
        (y, axes.yaxis, axes.set_yscale),
    ):
        if wanted and axis.get_data_interval()[1] > 0:
            set_scale("log")
            axes.autoscale_view()
        if wanted or not isinstance(axis.get_major_locator(), FixedLocator):
            plain_ticks(axis)


def place_on_x(axes: Axes, values: Iterable[Any]) -> dict[Any, float]:
    """Where each value goes: at its number, on a log scale if they span decades; or in turn."""
    distinct = list(dict.fromkeys(values))
    if all(isinstance(v, int | float | np.number) and not isinstance(v, bool) for v in distinct):
        distinct.sort()
        above_zero = [value for value in distinct if value > 0]
        if distinct[0] >= 0 and len(distinct) > 2 and distinct[-1] >= 20 * above_zero[0]:
            axes.set_xscale("symlog", linthresh=above_zero[0], linscale=0.45)
            axes.xaxis.set_minor_locator(NullLocator())
        if len(distinct) <= 10 or axes.get_xscale() != "linear":
            shown = _spread_out(axes, distinct)
            axes.set_xticks(shown, list(map(_tick, shown)))
        return {value: float(value) for value in distinct}
    slanted = sum(len(str(value)) for value in distinct) > 30
    labels = [wrapped(value, 1.7) for value in distinct]
    axes.set_xticks(
        range(len(labels)), labels, rotation=30 * slanted, ha="right" if slanted else "center"
    )
    axes.set_xlim(-0.5, len(labels) - 0.5)
    return {value: index for index, value in enumerate(distinct)}


def _spread_out(axes: Axes, values: list[float]) -> list[float]:
    places = axes.xaxis.get_transform().transform(np.array(values, float))
    gap, shown = (places[-1] - places[0]) / 11, [0]
    for index, place in enumerate(places[1:], 1):
        if place - places[shown[-1]] >= gap:
            shown.append(index)
    return [values[index] for index in shown]


def draw_estimates(
    axes: Axes, x: Sequence[float], estimates: Sequence[Estimate], index: int, joined: bool = True
) -> None:
    """Points with their intervals. A hollow one has censored runs, and an arrow is an open end."""
    style = marker_style(index)
    values = [estimate.value for estimate in estimates]
    if joined:
        axes.plot(x, values, **line_style(index))
    for place, estimate in zip(x, estimates, strict=True):
        value, bar = estimate.value, {"color": style["color"], "linewidth": 0.9}
        ends = (
            (estimate.low, -1, estimate.low <= 0 < value),
            (estimate.high, 1, math.isinf(estimate.high)),
        )
        for end, direction, is_open in ends:
            if is_open:
                arrow = {"arrowstyle": "<-", "shrinkA": 0, "mutation_scale": 7, **bar}
                offset = (0, 18 * direction)
                axes.annotate(
                    "", (place, value), offset, textcoords="offset points", arrowprops=arrow
                )
            else:
                axes.plot([place, place], [value, end], **bar)
        face = "white" if estimate.censored else style["color"]
        axes.plot([place], [value], markerfacecolor=face, linestyle="", **style)
