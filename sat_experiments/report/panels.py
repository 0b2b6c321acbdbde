"""The frame of a figure that draws each variant in each panel."""

from collections.abc import Callable, Iterable
from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from sat_experiments.analysis.ranking import VIRTUAL_BEST

from . import style
from .formats import one_line
from .kinds import Data, Drawing
from .options import PanelOptions


def each_variant(
    data: Data,
    options: PanelOptions,
    draw: Callable[[Axes, pd.DataFrame, style.Look], pd.DataFrame],
    finish: Callable[[Axes], Any],
    series: Callable[[Data], Iterable[tuple[str, pd.DataFrame]]] = Data.variants,
) -> Drawing | None:
    """`draw` gets a variant's runs and its line's look, and gives the numbers that it drew."""
    if not (groups := data.panels(options.panels)):
        return None
    figure, panels = style.new_panels(len(groups))
    # Among a few variants, each looks the same in every figure. Among many, neighbours differ.
    known, count = list(data.experiment.variants), data.runs["variant"].nunique()
    if len(known) > len(style.COLOURS):
        known = [runs["variant"].iloc[0] for _, runs in series(data)]
        known = [name for name in known if name in data.experiment.variants]
    legend: dict[str, style.Look] = {}
    tables = []
    for axes, (title, panel) in zip(panels, groups, strict=True):
        for name, runs in series(panel):
            if (variant := runs["variant"].iloc[0]) == VIRTUAL_BEST and variant not in known:
                look = style.VIRTUAL_BEST
            else:
                look = style.curve_style(known.index(variant), count)
            drawn = draw(axes, runs, legend.setdefault(name, look))
            tables.append(drawn.assign(panel=title, series=name)[["panel", "series", *drawn]])
        axes.set_title(one_line(title))
        finish(axes)
    return Drawing(pd.concat(tables, ignore_index=True), figure, legend)
