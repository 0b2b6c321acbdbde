"""The frame of a figure that draws each variant in each panel."""

from collections.abc import Callable
from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from . import style
from .kinds import Data, Drawing, PanelOptions


def each_variant(
    data: Data,
    options: PanelOptions,
    draw: Callable[[Axes, pd.DataFrame, int], pd.DataFrame],
    finish: Callable[[Axes], Any],
) -> Drawing | None:
    """`draw` gets a variant's runs and its style's number, and gives the numbers that it drew."""
    if not (groups := data.panels(options.panels)):
        return None
    figure, panels = style.new_panels(len(groups))
    series: dict[str, int] = {}
    tables = []
    for axes, (title, panel) in zip(panels, groups, strict=True):
        for name, runs in panel.variants():
            drawn = draw(axes, runs, series.setdefault(name, len(series)))
            tables.append(drawn.assign(panel=title, series=name)[["panel", "series", *drawn]])
        axes.set_title(style.wrapped(title))
        finish(axes)
    style.add_legend(figure, {name: style.line_style(index) for name, index in series.items()})
    return Drawing(pd.concat(tables, ignore_index=True), figure)
