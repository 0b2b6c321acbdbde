"""What a study of a given design would find, if the variant made no difference."""

from typing import Self

import numpy as np
import pandas as pd
from pydantic import model_validator

from sat_experiments._support.options import option
from sat_experiments.analysis import costs
from sat_experiments.analysis.bootstrap import ENOUGH_INSTANCES
from sat_experiments.analysis.chance import Design, best_stretches
from sat_experiments.analysis.compare import Pairs
from sat_experiments.analysis.selection import numbers

from ..kinds import Data, Drawing, PlotKind
from ..options import FigureOptions
from ..style import STATISTIC_NAMES

_MOST_RUNS = 200_000


class ChanceOptions(FigureOptions):
    gain: float = option(1.1, "The speed that would pass for a finding.", gt=0)
    points: int = option(1, "The points of that study's curve.", ge=1)
    window: int = option(1, "Its best so many neighbouring points are averaged.", ge=1)
    instances: int = option(20, "For each point.", ge=1)
    seeds: int = option(1, "Runs on each instance.", ge=1)
    baseline_repeats: bool = option(False, "The baseline is deterministic.")

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.window > self.points:
            raise ValueError("the window cannot have more points than the curve")
        if self.points * self.instances * self.seeds > _MOST_RUNS:
            raise ValueError(f"a study of over {_MOST_RUNS:,} runs is too large to simulate")
        return self


def draw(data: Data, options: ChanceOptions) -> Drawing | None:
    baseline_seeds = 1 if options.baseline_repeats else options.seeds
    design = Design(
        options.points, options.window, options.instances, options.seeds, baseline_seeds
    )
    rows = []
    for name, runs in data.contenders():
        pairs = Pairs.with_baseline(runs, data.experiment.runs)
        ours, theirs = (numbers(own, options.cost) for own in (pairs.ours, pairs.theirs))
        # Runs at their limit would understate the noise.
        known = costs.solved(pairs.ours) & costs.solved(pairs.theirs) & (ours * theirs > 0)
        if len(ours) < ENOUGH_INSTANCES or not known.all():
            continue
        rows += [
            {
                "noise taken from": f"{name}, {len(ours)} pairs",
                "statistic": STATISTIC_NAMES[statistic],
                "median of the best stretch": float(np.median(speeds)),
                "95th percentile": float(np.quantile(speeds, 0.95)),
                f"studies that reach {options.gain:g} (%)": 100 * np.mean(speeds >= options.gain),
            }
            for statistic, speeds in best_stretches(ours, theirs, design).items()
        ]
    return Drawing(pd.DataFrame(rows)) if rows else None


CHANCE = PlotKind(
    "chance-table",
    "How often a study of some design would show a gain with no effect.",
    ChanceOptions,
    draw,
    paired=True,
)
