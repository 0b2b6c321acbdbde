"""The map of random formulas, and how well it predicts."""

import numpy as np
import pandas as pd

from sat_experiments._support.options import option
from sat_experiments.analysis import costs
from sat_experiments.analysis.ensemble import EnsembleMap, predictions
from sat_experiments.analysis.selection import numbers, select
from sat_experiments.analysis.shares import satisfiable_share, share_of

from .. import style
from ..kinds import Data, Drawing, PlotKind
from ..options import FigureOptions


class TransitionOptions(FigureOptions):
    cost: str = option("conflicts", "The column that measures a run.")


class CalibrationOptions(TransitionOptions):
    fit: dict[str, object] = option(..., "Picks the runs that make the map.")
    test: dict[str, object] = option(..., "Picks the unseen runs that it predicts.")


def draw_transition(data: Data, options: TransitionOptions) -> Drawing:
    figure, panels = style.new_panels(3)
    unit, entries, rows = style.label_of(options.cost), {}, []
    for index, (variables, runs) in enumerate(data.runs.groupby("formula_variables")):
        entries[f"{variables} variables"] = style.line_style(index) | style.marker_style(index)
        cells = list(runs.groupby(numbers(runs, "formula_clauses") / max(1, variables)))
        curves = {"share SAT": [(ratio, satisfiable_share(cell)) for ratio, cell in cells]}
        for answer in ("SAT", "UNSAT"):
            own = [(ratio, cell[cell["answer"] == answer]) for ratio, cell in cells]
            curves[f"median {unit}, {answer}"] = [
                (ratio, costs.summarise(cell, options.cost, costs.median))
                for ratio, cell in own
                if len(cell) >= 5
            ]
        for axes, (name, points) in zip(panels, curves.items(), strict=True):
            style.draw_estimates(axes, [x for x, _ in points], [y for _, y in points], index)
            axes.set(xlabel="clauses / variables", ylabel=name)
            rows += [(variables, name, *point) for point in points]
    for axes in panels[1:]:
        axes.set_xlim(panels[0].get_xlim())
        style.log_axes(axes, x=False)
    table = pd.DataFrame(rows, columns=["variables", "statistic", "ratio", "estimate"])
    entries |= style.censoring_key(any(estimate.censored for estimate in table["estimate"]))
    return Drawing(table, figure, entries)


def draw_calibration(data: Data, options: CalibrationOptions) -> Drawing | None:
    fit, test = select(data.runs, options.fit), select(data.runs, options.test)
    if not (fitted := EnsembleMap(fit, options.cost)).cells or test.empty:
        return None
    predicted = predictions(fitted, test, options.cost)
    bins = predicted.groupby(np.round(predicted["sat_chance"] * 5))
    curves = {
        ("predicted chance of SAT", "share of unseen instances that are SAT"): [
            (own["sat_chance"].mean(), satisfiable_share(own)) for _, own in bins
        ],
        ("predicted quantile of cost", "share of unseen runs below it"): [
            (level, share_of(predicted, np.asarray(predicted["cost_level"] <= level)))
            for level in (0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95)
        ],
    }
    figure, panels = style.new_panels(2, height=3.1)
    for axes, ((x_label, y_label), points) in zip(panels, curves.items(), strict=True):
        axes.plot([0, 1], [0, 1], color="black", linewidth=0.8)
        style.draw_estimates(axes, [x for x, _ in points], [y for _, y in points], 0, joined=False)
        axes.set(xlabel=x_label, ylabel=y_label)
    rows = [(labels[0], *point) for labels, points in curves.items() for point in points]
    return Drawing(pd.DataFrame(rows, columns=["kind", "predicted", "observed"]), figure)


TRANSITION = PlotKind(
    "phase-transition",
    "The share of SAT, and costs, by clause ratio.",
    TransitionOptions,
    draw_transition,
)
CALIBRATION = PlotKind(
    "calibration",
    "An ensemble map's predictions against unseen runs.",
    CalibrationOptions,
    draw_calibration,
)
