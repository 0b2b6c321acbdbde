"""Tables that compare variants."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pandas as pd

from sat_experiments._support.options import option
from sat_experiments.analysis import costs
from sat_experiments.analysis.compare import Comparison, Pairs

from ..kinds import Data, Drawing, PlotKind
from ..options import FigureOptions
from ..style import STATISTIC_NAMES, label_of


class TableOptions(FigureOptions):
    by: list[str] = option([], "Columns. Each of their values gets its own rows.")


class RelativeOptions(TableOptions):
    statistics: list[Comparison] = option(
        ["mean-speed", "median-speed", "variance"], "A column for each."
    )
    ratios: list[str] = option([], "Columns, such as conflicts, whose ratio of means is added.")


def tabulate(
    data: Data,
    by: list[str],
    row: Callable[[pd.DataFrame], dict[str, object]],
    contenders: bool = False,
) -> Drawing | None:
    """A row for each group and variant. `row` gives the cells for their runs."""
    rows = [
        ({", ".join(by): title} if by else {}) | {"solver": name} | row(runs)
        for title, group in data.split(by)
        for name, runs in (group.contenders() if contenders else group.variants())
    ]
    return Drawing(pd.DataFrame(rows)) if rows else None


def draw_relative(data: Data, options: RelativeOptions) -> Drawing | None:
    wanted = {STATISTIC_NAMES[s]: (s, options.cost) for s in options.statistics}
    against = f"against {data.baseline_name()}"
    headings = {key: f"{key} in {label_of(options.cost)}, {against}" for key in wanted}
    wanted |= {f"{label_of(cost)} ratio": ("mean-ratio", cost) for cost in options.ratios}
    headings = {key: f"{key}, {against}" for key in wanted} | headings

    def row(runs: pd.DataFrame) -> dict[str, object]:
        paired = Pairs.with_baseline(runs, data.experiment.runs).ours  # No other run is compared.
        return {"runs": paired.index.nunique()} | {
            key: data.against_baseline(runs, *how) for key, how in wanted.items()
        }

    drawing = tabulate(data, options.by, row, contenders=True)
    return drawing and replace(drawing, headings=headings)


def draw_solved(data: Data, options: TableOptions) -> Drawing | None:
    def row(runs: pd.DataFrame) -> dict[str, object]:
        sat, unsat = (int((runs["status"] == answer).sum()) for answer in ("SAT", "UNSAT"))
        ceiling = costs.ceiling(data.experiment.runs, options.cost)
        par2 = costs.average(runs, costs.penalised(runs, options.cost, ceiling))
        return {
            "runs": len(runs),
            "SAT": sat,
            "UNSAT": unsat,
            "total": int(costs.solved(runs).sum()),
            "PAR-2": par2,
        }

    drawing, overall = tabulate(data, options.by, row), tabulate(data, [], row)
    if not (options.by and drawing and overall):
        return drawing
    total = overall.table.assign(**{", ".join(options.by): "all"})
    return Drawing(pd.concat([drawing.table, total], ignore_index=True))


def draw_summary(data: Data, options: TableOptions) -> Drawing | None:
    def row(runs: pd.DataFrame) -> dict[str, object]:
        whole = costs.solved(runs).all()
        return {
            "runs": len(runs),
            "solved": int(costs.solved(runs).sum()),
            f"mean {label_of(options.cost)}": costs.summarise(runs, options.cost),
            "median": costs.summarise(runs, options.cost, costs.median),
            "variance": costs.summarise(runs, options.cost, costs.pooled_variance)
            if whole
            else np.nan,
        }

    return tabulate(data, options.by, row)


RELATIVE = PlotKind(
    "relative-table",
    "Each solver compared with the baseline, with 95% intervals.",
    RelativeOptions,
    draw_relative,
    paired=True,
)
SOLVED = PlotKind(
    "solved-table", "Runs solved, SAT and UNSAT, and PAR-2.", TableOptions, draw_solved
)
SUMMARY = PlotKind(
    "summary-table",
    "The mean, median and variance of each solver's cost.",
    TableOptions,
    draw_summary,
)
