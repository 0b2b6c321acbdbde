"""Tails, and what each cutoff would cost. Every figure here is about one instance at a time."""

from functools import partial

import numpy as np
import pandas as pd

from sat_experiments._support.options import option
from sat_experiments.analysis import costs, tails
from sat_experiments.analysis.bootstrap import Estimate
from sat_experiments.analysis.restarts import resampled, restart_gain
from sat_experiments.analysis.selection import numbers, select
from sat_experiments.analysis.shares import wilson
from sat_experiments.analysis.survival import Distribution

from .. import style
from ..formats import one_line
from ..kinds import Data, Drawing, PlotKind
from ..options import FigureOptions
from .tables import tabulate


class TailOptions(FigureOptions):
    cost: str = option("conflicts", "The column that measures a run.")


class CutoffOptions(TailOptions):
    source: dict[str, object] = option(
        {}, "Picks the runs without restarts. The default is the baseline."
    )


def draw_tails(data: Data, options: TailOptions) -> Drawing | None:
    def row(runs: pd.DataFrame) -> dict[str, object]:
        fit, solved = partial(costs.fitted, runs, options.cost), costs.solved(runs)
        xi, gain = fit(tails.shape), fit(restart_gain)
        fitted = {
            "right index α": fit(tails.right_index),
            "left index β": fit(tails.left_index),
            "shape ξ": xi,
        }
        return {
            "runs": len(runs),
            "censored": int((~solved).sum()),
            # These fits allow for censored runs, so they need no dagger.
            **{name: Estimate(own.value, own.low, own.high) for name, own in fitted.items()},
            "tail": tails.verdict(xi, whole=not costs.unmeasured(runs, options.cost).any()),
            "gain from best cutoff": gain,
        }

    return tabulate(data, ["instance"], row)


def _by_cutoff(data: Data, options: CutoffOptions) -> pd.DataFrame:
    """Predictions from the runs without restarts, beside any real runs that set `cutoff`."""
    rows = []
    for instance, group in data.panels(["instance"]):
        runs = group.runs
        plain = (
            select(runs, options.source)
            if options.source
            else runs[runs["variant"] == runs["baseline"]]
        )
        if not costs.solved(plain).any():
            continue
        spent, solved = costs.observed(plain, options.cost)
        found = Distribution.of(spent, solved)
        real = dict(list(runs.groupby("cutoff"))) if "cutoff" in runs else {}
        powers = 4.0 ** np.arange(-10 * bool((spent % 1).any()), 30)
        powers = powers[
            (powers >= found.cutoffs().min(initial=np.inf)) & (powers <= found.costs[-1])
        ]
        cutoffs = np.unique([*powers, *real, found.costs[-1]])
        # These solvers end a try at the dead end after its last backtrack.
        extra = options.cost == "conflicts" and plain["solver"].isin(("lookahead", "csp")).all()
        expected = partial(Distribution.cost_with_restarts, restart_cost=float(extra))
        instances = plain["instance"].to_numpy()
        low, high = resampled(spent, solved, instances, partial(expected, cutoff=cutoffs))
        for cutoff, least, most in zip(cutoffs, low, high, strict=True):
            rate = 1 - float(found.above(cutoff))
            success = Estimate(rate, *wilson(rate, len(plain)))
            if rate == 0:  # Then no resample has a success either, though a new try may.
                least = (cutoff + extra) * (1 / success.high - 1)
            rows.append(
                {
                    "instance": instance,
                    "cutoff": float(cutoff),
                    "success rate": success,
                    "expected cost": Estimate(float(expected(found, cutoff)), least, most),
                    "measured cost": costs.summarise(real[cutoff], options.cost)
                    if cutoff in real
                    else None,
                }
            )
    return pd.DataFrame(rows).dropna(axis=1, how="all")


def draw_cutoff_table(data: Data, options: CutoffOptions) -> Drawing | None:
    table = _by_cutoff(data, options)
    return None if table.empty else Drawing(table)


def draw_cutoff_curve(data: Data, options: CutoffOptions) -> Drawing | None:
    if (table := _by_cutoff(data, options)).empty:
        return None
    figure, panels = style.new_panels(table["instance"].nunique())
    series = [name for name in ("expected cost", "measured cost") if name in table]
    for axes, (instance, rows) in zip(panels, table.groupby("instance", sort=False), strict=True):
        for index, name in enumerate(series):
            known = rows[[cell is not None and np.isfinite(cell.value) for cell in rows[name]]]
            style.draw_estimates(
                axes, known["cutoff"] * 1.08**index, known[name].tolist(), index, index == 0
            )
        axes.set(
            title=one_line(instance),
            xlabel="cutoff",
            ylabel=f"mean {style.label_of(options.cost)}",
        )
        style.log_axes(axes)
    names = ("predicted from runs without restarts", "measured with restarts")
    censored = "measured cost" in table and any(
        cell.censored for cell in table["measured cost"].dropna()
    )
    legend = {names[i]: style.marker_style(i) for i in range(len(series))}
    return Drawing(table, figure, legend | style.censoring_key(censored))


def draw_tries(data: Data, options: TailOptions) -> Drawing | None:
    def row(runs: pd.DataFrame) -> dict[str, object]:
        restarts = numbers(runs, "restarts")
        tries = int(np.nansum(restarts)) + len(runs)
        rate = costs.solved(runs).sum() / tries
        known = not np.isnan(restarts).any()  # A run that was killed hides its failed tries.
        return {
            "runs": len(runs),
            "tries": tries,
            "success rate": Estimate(rate, *wilson(rate, tries)) if known else Estimate(),
            f"mean {style.label_of(options.cost)}": costs.summarise(runs, options.cost),
        }

    return tabulate(data, ["instance"], row)


TRIES = PlotKind(
    "tries-table",
    "Success rate of a try and cost, measured on runs with a fixed cutoff.",
    TailOptions,
    draw_tries,
)
TAILS = PlotKind("tail-table", "Tail indexes, and heavy or light.", TailOptions, draw_tails)
CUTOFF_TABLE = PlotKind(
    "cutoff-table", "Success rate and cost by cutoff.", CutoffOptions, draw_cutoff_table
)
CUTOFF_CURVE = PlotKind(
    "cutoff",
    "The cost of a solution if the search restarts at each cutoff, expected and measured.",
    CutoffOptions,
    draw_cutoff_curve,
)
