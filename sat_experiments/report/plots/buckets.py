"""Runs counted in buckets of doubling cost."""

import numpy as np
import pandas as pd

from sat_experiments._support.options import option
from sat_experiments.analysis import costs

from .. import style
from ..formats import one_line
from ..kinds import Data, Drawing, PlotKind
from ..options import PanelOptions

_HATCHES = ("", "////", "....", "xxxx")


class BucketOptions(PanelOptions):
    buckets: int = option(8, "How many, ending with the costliest run's.", ge=2, le=30)


def draw(data: Data, options: BucketOptions) -> Drawing | None:
    if not (groups := data.panels(options.panels)):
        return None
    figure, panels = style.new_panels(len(groups))
    series: dict[str, int] = {}
    rows = []
    for axes, (title, panel) in zip(panels, groups, strict=True):
        longest = np.nanmax(
            costs.bounds(panel.runs, options.cost)[0][costs.solved(panel.runs)], initial=1e-6
        )
        edges = 2.0 ** (np.ceil(np.log2(longest)) - np.arange(options.buckets)[::-1])
        labels = [*(f"≤ {edge:.3g}" for edge in edges), "unsolved"]
        variants = list(panel.variants())
        for place, (name, runs) in enumerate(variants):
            index, width = series.setdefault(name, len(series)), 0.8 / len(variants)
            bucket = np.searchsorted(edges, costs.bounds(runs, options.cost)[1])
            counts = np.bincount(bucket, minlength=len(labels))
            at = np.arange(len(labels)) + width * (place + 0.5) - 0.4
            colour, hatch = style.line_style(index)["color"], _HATCHES[index % len(_HATCHES)]
            axes.bar(at, counts, width, color=colour, hatch=hatch, edgecolor="white", linewidth=0.3)
            rows += [(title, name, *pair) for pair in zip(labels, counts, strict=True)]
        axes.set_xticks(range(len(labels)), labels, rotation=40, ha="right")
        axes.set(title=one_line(title), xlabel=style.label_of(options.cost), ylabel="runs")
        axes.locator_params("y", integer=True)
        axes.grid(False, axis="x")
    entries = {
        name: {"color": style.line_style(i)["color"], "linewidth": 7} for name, i in series.items()
    }
    return Drawing(
        pd.DataFrame(rows, columns=["panel", "series", "bucket", "runs"]), figure, entries
    )


BUCKETS = PlotKind("buckets", "How many runs fall into each range of cost.", BucketOptions, draw)
