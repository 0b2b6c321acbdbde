"""Is a distribution's tail heavy, and how heavy?"""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.optimize import brentq, minimize_scalar
from scipy.special import gammaincinv

from .bootstrap import Estimate, risk, z_score

TAIL_SHARE = 0.2  # Of the solved runs.
FEWEST = 10
_SHAPES = (0.0, 20.0)

Verdict = Literal["heavy", "light", "unclear"]


@dataclass(frozen=True)
class Tail:
    """The runs that cost more than a threshold."""

    threshold: float
    costs: np.ndarray
    solved: np.ndarray

    @classmethod
    def of(cls, costs: np.ndarray, solved: np.ndarray) -> "Tail | None":
        ends = np.sort(costs[solved & (costs > 0)])
        count = max(FEWEST, int(TAIL_SHARE * len(ends)))
        if len(ends) < 2 * FEWEST:
            return None
        beyond = costs > ends[-count - 1]
        tail = cls(float(ends[-count - 1]), costs[beyond], solved[beyond])
        return tail if tail.solved.sum() >= FEWEST // 2 else None

    def estimate(self, value: float, low: float, high: float) -> Estimate:
        return Estimate(value, low, high, len(self.costs), int((~self.solved).sum()))


def right_index(costs: np.ndarray, solved: np.ndarray) -> Estimate:
    """α in P(X > x) ~ x^-α, by Hill's estimator. A censored run adds its exposure, but no end."""
    if (tail := Tail.of(costs, solved)) is None:
        return Estimate()
    ends, exposure = tail.solved.sum(), np.log(tail.costs / tail.threshold).sum()
    low, high = gammaincinv(ends, [risk(), 1 - risk()]) / exposure
    return tail.estimate(float(ends / exposure), float(low), float(high))


def left_index(costs: np.ndarray, solved: np.ndarray) -> Estimate:
    """β in P(X ≤ x) ~ x^β for small x: the right index of 1 / X."""
    ends = costs[solved & (costs > 0)]
    return right_index(1 / ends, np.ones(len(ends), bool))


def shape(costs: np.ndarray, solved: np.ndarray) -> Estimate:
    """The generalised Pareto shape ξ of the tail: 0 if it is exponential or lighter, else 1 / α.

    Hill's estimator gives some finite index for any sample; this is what tells the two apart.
    """
    if (tail := Tail.of(costs, solved)) is None:
        return Estimate()
    excess = tail.costs - tail.threshold
    excess = excess / np.median(excess)

    def deviance(xi: float) -> float:
        def at_scale(log_scale: float) -> float:
            scaled = excess / math.exp(log_scale)
            hazard = np.log1p(xi * scaled) / xi if xi > 1e-9 else scaled
            return float(
                tail.solved.sum() * log_scale + hazard.sum() + xi * hazard[tail.solved].sum()
            )

        return float(minimize_scalar(at_scale, bounds=(-30, 30), method="bounded").fun)

    best = minimize_scalar(deviance, bounds=_SHAPES, method="bounded")

    def limit(end: float, if_reached: float) -> float:
        def gap(xi: float) -> float:
            return deviance(xi) - float(best.fun) - z_score() ** 2 / 2

        return if_reached if gap(end) <= 0 else float(brentq(gap, best.x, end))

    return tail.estimate(round(float(best.x), 4), limit(_SHAPES[0], 0), limit(_SHAPES[1], math.inf))


def verdict(xi: Estimate, whole: bool = True) -> Verdict:
    """Heavy: not exponential, with α under 4. Light: the variance is surely finite (α over 2).

    Unless the sample is `whole`, the runs that it lacks may be the very tail.
    """
    if xi.low > 0 and xi.value >= 0.25:
        return "heavy"
    return "light" if whole and xi.high < 0.5 else "unclear"
