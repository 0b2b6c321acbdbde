"""How the costs of runs are spread."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from sat_experiments.analysis import costs
from sat_experiments.analysis.survival import Distribution

from .. import style
from ..kinds import Data, Drawing, PlotKind
from ..options import PanelOptions
from ..panels import each_variant


def _distribution(runs: pd.DataFrame, cost: str, tail: bool) -> Distribution:
    """A share solved is of all runs, so there an unfinished one stays so to the end."""
    spent, solved = np.nan_to_num(costs.observed(runs, cost)[0]), costs.solved(runs)
    gave_up = ~solved & ~(costs.counted(runs, cost) <= spent)
    return Distribution.of(np.where(gave_up if tail else ~solved, spent.max(), spent), solved)


def draw_cactus(data: Data, options: PanelOptions) -> Drawing | None:
    def draw(axes: Axes, runs: pd.DataFrame, line: style.Look) -> pd.DataFrame:
        spent = np.sort(costs.bounds(runs, options.cost)[0][costs.solved(runs)])
        counts = np.arange(1, len(spent) + 1)
        dots: style.Look = {"marker": "."} if len(spent) < 30 else {}
        axes.plot(counts, spent, **dots | line)
        return pd.DataFrame({"solved": counts, options.cost: spent})

    def finish(axes: Axes) -> None:
        axes.set(xlabel="runs solved", ylabel=f"{style.label_of(options.cost)} allowed for each")
        axes.locator_params("x", integer=True)
        style.log_axes(axes, x=False)

    return each_variant(data, options, draw, finish)


def _draw_steps(data: Data, options: PanelOptions, tail: bool) -> Drawing | None:
    def draw(axes: Axes, runs: pd.DataFrame, line: style.Look) -> pd.DataFrame:
        found = _distribution(runs, options.cost, tail)
        shown = (found.costs > 0) & ((found.survival > 0) | (not tail))
        spent = found.costs[shown]
        value, low, high = ((p if tail else 1 - p)[shown] for p in (found.survival, *found.band()))
        axes.step(spent, value, where="post", **line)
        # Greenwood's band needs independent runs: one instance, or one run on each.
        if runs["instance"].nunique() in (1, len(runs)):
            axes.fill_between(spent, low, high, step="post", color=line["color"], alpha=0.15, lw=0)
        if len(spent) and not found.is_whole:
            axes.plot(spent[-1], value[-1], marker=">", color=line["color"])
        return pd.DataFrame({options.cost: spent, "share": value})

    def finish(axes: Axes) -> None:
        share = "share still running, P(X > x)" if tail else "share of runs solved"
        axes.set(xlabel=style.label_of(options.cost), ylabel=share)
        style.log_axes(axes, y=tail)

    return each_variant(data, options, draw, finish)


def draw_running_mean(data: Data, options: PanelOptions) -> Drawing | None:
    def draw(axes: Axes, runs: pd.DataFrame, line: style.Look) -> pd.DataFrame:
        counts = np.arange(1, len(runs) + 1)
        means, censored = (
            np.cumsum(costs.counted(runs, options.cost)) / counts,
            ~costs.solved(runs),
        )
        axes.plot(counts, means, **line)
        axes.plot(
            counts[censored],
            means[censored],
            "o",
            color=line["color"],
            mfc="white",
            ms=2.5,
            mew=0.6,
        )
        return pd.DataFrame({"runs": counts, "mean": means, "censored": np.cumsum(censored)})

    def finish(axes: Axes) -> None:
        circles = " (○: censored, at the limit)" * (not costs.solved(data.runs).all())
        axes.set(xlabel=f"runs{circles}", ylabel=f"mean {style.label_of(options.cost)} so far")
        style.log_axes(axes, x=False, y=False)

    return each_variant(data, options, draw, finish)


CACTUS = PlotKind(
    "cactus",
    "How many runs finish within each cost. Further right is better.",
    PanelOptions,
    draw_cactus,
)
CUMULATIVE = PlotKind(
    "cumulative",
    "The share of runs solved within each cost.",
    PanelOptions,
    lambda data, options: _draw_steps(data, options, tail=False),
)
SURVIVAL = PlotKind(
    "survival",
    "The share of runs still going after each cost. A heavy tail is a straight line.",
    PanelOptions,
    lambda data, options: _draw_steps(data, options, tail=True),
)
RUNNING_MEAN = PlotKind(
    "running-mean",
    "The mean as runs add up. A heavy tail's never settles.",
    PanelOptions,
    draw_running_mean,
)
