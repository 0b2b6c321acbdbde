"""One variant against another, on the runs that pair up: same instance, same seed."""

import math
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
import pandas as pd

from . import costs
from .bootstrap import Estimate, bootstrap
from .costs import Summary


@dataclass(frozen=True)
class Pairs:
    """Row i of `ours` goes with row i of `theirs`."""

    ours: pd.DataFrame
    theirs: pd.DataFrame

    @classmethod
    def of(cls, ours: pd.DataFrame, theirs: pd.DataFrame) -> "Pairs":
        keys = [pd.MultiIndex.from_frame(runs[["instance", "seed"]]) for runs in (ours, theirs)]
        partners = keys[1].get_indexer(keys[0])
        return cls(ours[partners >= 0], theirs.iloc[partners[partners >= 0]])

    @classmethod
    def with_baseline(cls, ours: pd.DataFrame, everything: pd.DataFrame) -> "Pairs":
        """`ours` holds one variant."""
        return cls.of(ours, everything[everything["variant"].isin(ours["baseline"][:1])])

    def swapped(self) -> "Pairs":
        return Pairs(self.theirs, self.ours)

    @property
    def censored(self) -> int:
        return int((~costs.solved(self.ours)).sum() + (~costs.solved(self.theirs)).sum())


def ratio(pairs: Pairs, cost: str, summary: Summary = costs.mean) -> Estimate:
    """Ours over theirs. For a mean or a median, censored runs open the interval on their side."""
    (our_least, our_most), (their_least, their_most) = (
        costs.bounds(runs, cost) for runs in (pairs.ours, pairs.theirs)
    )
    known = ~np.isnan(our_least + their_least)  # Some solvers have no counters.
    instances = pairs.ours["instance"][known]
    if not pairs.censored:
        columns = [our_least[known], their_least[known]]
        estimate = bootstrap(instances, columns, lambda a, b: summary(a) / summary(b))
    else:
        estimate = bootstrap(
            instances,
            [values[known] for values in (our_least, our_most, their_least, their_most)],
            lambda a, _, b, __: summary(a) / summary(b),
            least=lambda a, _, __, b: summary(a) / summary(b),
            most=lambda _, a, b, __: summary(a) / summary(b),
        )
    return _finished(estimate, pairs)


def speed(pairs: Pairs, cost: str, summary: Summary = costs.mean) -> Estimate:
    """Above 1, ours is faster."""
    return ratio(pairs.swapped(), cost, summary)


def variance_ratio(pairs: Pairs, cost: str, pooled: bool = False) -> Estimate:
    """A censored run could have cost anything, so it leaves the interval open on both sides."""
    estimate = ratio(pairs, cost, costs.pooled_variance if pooled else costs.variance)
    return replace(estimate, low=0, high=math.inf) if pairs.censored else estimate


def par2_speed(pairs: Pairs, cost: str, limit: float | None) -> Estimate:
    limit = limit or max(
        costs.bounds(runs, cost)[0].max(initial=0) for runs in (pairs.ours, pairs.theirs)
    )
    columns = [costs.penalised(runs, cost, limit) for runs in (pairs.theirs, pairs.ours)]
    estimate = bootstrap(
        pairs.ours["instance"], columns, lambda a, b: costs.mean(a) / costs.mean(b)
    )
    return _finished(estimate, pairs)


def _finished(estimate: Estimate, pairs: Pairs) -> Estimate:
    low = 0 if estimate.low < 0 else estimate.low
    return replace(estimate, low=low, runs=2 * estimate.runs, censored=pairs.censored)


def relative(pairs: Pairs, statistic: str, cost: str, limit: float | None = None) -> Estimate:
    """A comparison by the name that figures and claims use."""
    match statistic:
        case "mean-speed":
            return speed(pairs, cost)
        case "median-speed":
            return speed(pairs, cost, costs.median)
        case "par2-speed":
            return par2_speed(pairs, cost, limit)
        case "mean-ratio":
            return ratio(pairs, cost)
        case "variance" | "pooled-variance":
            return variance_ratio(pairs, cost, statistic == "pooled-variance")
    raise ValueError(statistic)


Comparison = Literal[
    "mean-speed", "median-speed", "par2-speed", "mean-ratio", "variance", "pooled-variance"
]
