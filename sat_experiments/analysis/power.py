"""What an undecided claim probably needs."""

import math
from dataclasses import dataclass

import pandas as pd
from scipy.special import ndtri

from .bootstrap import Estimate, designed, z_score
from .claims import Claim, Judgement

POWER = 0.8


@dataclass(frozen=True)
class Need:
    """More than it has. NaN with no interval, and infinite if only a higher limit would do."""

    runs: float
    core_hours: float


def need(claim: Claim, judgement: Judgement, runs: pd.DataFrame) -> Need:
    """If the estimate is the truth, and the interval narrows with the root of the runs."""
    with designed(judgement.looks, False):
        margin = (1 + ndtri(POWER) / z_score()) ** 2
    more = margin * _factor(claim, judgement.estimate) - 1
    used = runs.loc[judgement.used]
    return Need(more * len(used), more * used["cpu_seconds"].sum() / 3600)


def _factor(claim: Claim, estimate: Estimate) -> float:
    """The multiple of its runs at which the interval would first touch a verdict."""
    if math.isnan(estimate.low) or math.isnan(value := estimate.value):
        return math.nan

    def clearing(bound: float) -> float:
        end = estimate.low if bound < value else estimate.high
        if math.isinf(bound):
            return 0
        if bound == value or math.isinf(end) or (claim.compares and end <= 0):
            return math.inf
        if min(end, bound, value) > 0:
            return (math.log(end / value) / math.log(bound / value)) ** 2
        return ((end - value) / (bound - value)) ** 2

    ways = [max(map(clearing, claim.range))] * (claim.range[0] < value < claim.range[1])
    least, most = claim.tenable
    ways += [clearing(least)] * (value < least) + [clearing(most)] * (value > most)
    return min(ways, default=math.inf)
