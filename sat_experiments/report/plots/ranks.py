"""The competition's table, and its plot of instances solved against time."""

import logging

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from sat_experiments._support.errors import counted
from sat_experiments._support.options import option
from sat_experiments.analysis import costs, ranking
from sat_experiments.analysis.ranking import VIRTUAL_BEST, Standing

from .. import style
from ..kinds import Data, Drawing, PlotKind
from ..options import FigureOptions, PanelOptions
from ..panels import each_variant

log = logging.getLogger(__name__)

_CONTRIBUTION = "marginal contribution (95%)"


class RankOptions(FigureOptions):
    virtual_best: bool = option(True, "Add the best of all the variants on each instance.")


class TableOptions(RankOptions):
    contributions: bool = option(False, "Add each variant's marginal contribution. It is wide.")


class SolvedOptions(RankOptions, PanelOptions):
    pass


def standings_of(data: Data, cost: str) -> list[Standing]:
    grid = ranking.Grid.of(data.runs)
    if not len(grid.places):
        return []
    if left_out := grid.left_out:
        log.warning(
            "%s not ranked, since another variant lacks the instance", counted(left_out, "run")
        )
    return ranking.standings(grid, cost, costs.ceiling(data.experiment.runs, cost))


def as_table(standings: list[Standing], names: dict[str, str], cost: str) -> pd.DataFrame:
    def row(own: Standing) -> dict[str, object]:
        low, high = own.ranks or (0, 0)
        return {
            "rank": str(own.rank or ""),
            "ranks (95%)": "" if not low else str(low) if low == high else f"{low}–{high}",
            "solver": names.get(own.variant, own.variant),
            "solved": own.solved,
            "SAT": own.sat,
            "UNSAT": own.unsat,
            f"PAR-2 {'s' if cost == 'cpu_seconds' else style.label_of(cost)} (95%)": own.par2,
            "unique": own.unique if own.rank else None,
            _CONTRIBUTION: own.contribution,
        }

    table = pd.DataFrame(map(row, standings), dtype=object)
    unanswered = not any(own.sat or own.unsat for own in standings)
    return table.drop(columns=["SAT", "UNSAT"]) if unanswered else table


def draw_table(data: Data, options: TableOptions) -> Drawing | None:
    if not (standings := standings_of(data, options.cost)):
        return None
    names = {runs["variant"].iloc[0]: name for name, runs in data.variants()}
    table = as_table(standings[not options.virtual_best :], names, options.cost)
    return Drawing(table if options.contributions else table.drop(columns=_CONTRIBUTION))


def draw_curve(data: Data, options: SolvedOptions) -> Drawing | None:
    limit = costs.ceiling(data.experiment.runs, options.cost)

    def series(panel: Data) -> list[tuple[str, pd.DataFrame]]:
        """In the order of the curves' ends, so that the legend can be read off them."""
        own = list(panel.variants())
        if not options.order:
            own.sort(key=lambda named: -costs.solved(named[1]).sum())
        if options.virtual_best and len(own) > 1:
            name = options.names.get(VIRTUAL_BEST, VIRTUAL_BEST)
            own.insert(0, (name, ranking.virtual_best(panel.runs, options.cost, limit)))
        return own

    def draw(axes: Axes, runs: pd.DataFrame, look: style.Look) -> pd.DataFrame:
        spent = np.sort(costs.counted(runs, options.cost)[costs.solved(runs)])
        counts = np.arange(1, len(spent) + 1)
        steps = np.concatenate([spent[:1], spent, [limit]])
        axes.step(steps, [0, *counts, len(spent)][: len(steps)], where="post", **look)
        return pd.DataFrame({options.cost: spent, "solved": counts})

    def finish(axes: Axes) -> None:
        what = "instances" if data.runs["seed"].nunique() == 1 else "runs"
        axes.set(xlabel=style.label_of(options.cost), ylabel=f"{what} solved")
        axes.set(xlim=(0, limit or None), ylim=(0, None))
        axes.locator_params("y", integer=True)

    return each_variant(data, options, draw, finish, series)


TABLE = PlotKind(
    "rank-table",
    "The solvers ranked by PAR-2, with the ranks that each could have by chance, and the unique "
    "instances that only it solved. The virtual best takes the best one on each instance.",
    TableOptions,
    draw_table,
)
CURVE = PlotKind(
    "solved-curve",
    "Instances solved against time, as the competition draws it.",
    SolvedOptions,
    draw_curve,
)
