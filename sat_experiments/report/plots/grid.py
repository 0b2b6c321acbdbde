"""A comparison with the baseline over two axes at once."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure

from sat_experiments._support.errors import SatxError
from sat_experiments._support.options import option
from sat_experiments.analysis.compare import Comparison
from sat_experiments.analysis.selection import column

from .. import style
from ..kinds import Data, Drawing, PlotKind, spelt
from ..options import FigureOptions


class GridOptions(FigureOptions):
    x: str = option(..., "The column across.")
    y: str = option(..., "The column up.")
    statistics: list[Comparison] = option(
        ["mean-speed", "median-speed"], "A panel for each.", min_length=1
    )


def draw(data: Data, options: GridOptions) -> Drawing | None:
    table = pd.DataFrame(
        {
            "statistic": statistic,
            "x": x,
            "y": y,
            "estimate": data.against_baseline(cell, statistic, options.cost),
        }
        for statistic in options.statistics
        for _, runs in data.contenders()
        for (x, y), cell in runs.groupby([column(runs, options.x), column(runs, options.y)])
    )
    if table.empty:
        return None
    if table.duplicated(["statistic", "x", "y"]).any():
        raise SatxError("several variants share a cell of the grid; choose one with where")
    width, height = table["x"].nunique(), table["y"].nunique()
    size = (max(5.0, 0.5 * width + 2), len(options.statistics) * (0.3 * height + 1.3) + 0.3)
    figure = style.PaperFigure(size, layout="constrained")
    for index, (statistic, cells) in enumerate(table.groupby("statistic", sort=False), 1):
        axes = figure.add_subplot(len(options.statistics), 1, index)
        _draw_cells(figure, axes, cells.pivot(index="y", columns="x", values="estimate"), statistic)
        axes.set(xlabel=style.label_of(options.x), ylabel=style.label_of(options.y))
    figure.supxlabel("bold*: the 95% interval excludes 1.   †: has censored runs.")
    return Drawing(table.rename(columns={"x": options.x, "y": options.y}), figure)


def _draw_cells(figure: Figure, axes: Axes, cells: pd.DataFrame, statistic: str) -> None:
    values = cells.map(lambda cell: cell.value, na_action="ignore").to_numpy(float)
    values = np.where(np.isfinite(values) & (values > 0), values, np.nan)
    reach = float(np.exp(np.nanmax(np.abs(np.log(values)), initial=0.2)))
    colours = "PuOr" if "speed" in statistic else "PuOr_r"  # Purple is always the better end.
    image = axes.imshow(values, colours, LogNorm(1 / reach, reach), aspect="auto", origin="lower")
    for (row, place), value in np.ndenumerate(values):
        if not np.isnan(value):
            cell = cells.iloc[row, place]
            sure = cell.low > 1 or cell.high < 1
            text = (
                (f"{value:.2f}" if value < 10 else f"{value:.0f}")
                + "*" * sure
                + "†" * bool(cell.censored)
            )
            colour = "white" if abs(np.log(value)) > 0.65 * np.log(reach) else "black"
            weight = "bold" if sure else "normal"
            axes.text(
                place,
                row,
                text,
                ha="center",
                va="center",
                size="small",
                color=colour,
                weight=weight,
            )
    axes.set_xticks(range(cells.shape[1]), [spelt(value) for value in cells.columns], size="small")
    axes.set_yticks(range(cells.shape[0]), [spelt(value) for value in cells.index], size="small")
    axes.grid(False)
    axes.set_title(style.STATISTIC_NAMES[statistic])
    bar = figure.colorbar(image, ax=axes, aspect=12)
    bar.ax.axhline(1, color="black", linewidth=0.8)
    style.plain_ticks(bar.ax.yaxis)


GRID = PlotKind(
    "grid", "A comparison over two axes, such as darts × cliques.", GridOptions, draw, paired=True
)
