"""Each run against the baseline's run on the same instance and seed."""

import numpy as np
import pandas as pd

from sat_experiments.analysis import costs
from sat_experiments.analysis.compare import Pairs

from .. import style
from ..kinds import MAX_PANELS, Data, Drawing, FigureOptions, PlotKind

_ANSWERS = ("SAT", "UNSAT", "unknown")


def _placed(runs: pd.DataFrame, cost: str, ceiling: float) -> np.ndarray:
    counted = costs.counted(runs, cost)
    return np.where(np.isfinite(counted) | costs.solved(runs), counted, ceiling)


def draw(data: Data, options: FigureOptions) -> Drawing | None:
    paired = [
        (name, Pairs.with_baseline(runs, data.experiment.runs)) for name, runs in data.contenders()
    ]
    paired = [(name, pairs) for name, pairs in paired if len(pairs.ours)][:MAX_PANELS]
    if not paired:
        return None
    figure, panels = style.new_panels(len(paired), height=3.3)
    tables, ceiling = [], costs.ceiling(data.experiment.runs, options.cost)
    for axes, (name, pairs) in zip(panels, paired, strict=True):
        x, y = (_placed(runs, options.cost, ceiling) for runs in (pairs.theirs, pairs.ours))
        both = np.append(x, y)
        floor = both[both > 0].min(initial=1) / 2  # Where a cost of zero is drawn.
        whole = costs.solved(pairs.ours) & costs.solved(pairs.theirs)
        answers = pairs.ours["answer"].fillna("unknown").to_numpy()
        for index, answer in enumerate(_ANSWERS):
            marker = style.marker_style(index)
            for finished, face in ((True, marker["color"]), (False, "white")):
                chosen = (answers == answer) & (whole == finished)
                points = np.maximum(x[chosen], floor), np.maximum(y[chosen], floor)
                axes.plot(
                    *points,
                    linestyle="",
                    mfc=face,
                    ms=3.5,
                    alpha=0.7,
                    rasterized=len(x) > 3000,
                    **marker,
                )
        ends = (
            max(floor, np.nanmin(both, initial=np.inf)) / 1.5,
            np.nanmax(both, initial=floor) * 1.5,
        )
        axes.plot(ends, ends, color="black", linewidth=0.8)
        unit = style.label_of(options.cost)
        axes.set_xlabel(style.wrapped(f"{pairs.theirs['variant'].iloc[0]}: {unit}"))
        axes.set_ylabel(style.wrapped(f"{name}: {unit}"))
        style.log_axes(axes)
        axes.set_box_aspect(1)
        tables.append(
            pairs.ours[["variant", "instance", "seed"]].assign(
                baseline=x, cost=y, both_solved=whole
            )
        )
    table, present = pd.concat(tables), set(data.runs["answer"].fillna("unknown"))
    entries = {
        a: style.marker_style(i) | {"linestyle": ""} for i, a in enumerate(_ANSWERS) if a in present
    }
    style.add_legend(figure, entries, not table["both_solved"].all())
    return Drawing(table, figure)


SCATTER = PlotKind("scatter", "Paired runs against the baseline's.", FigureOptions, draw)
