"""Run-time distributions by Kaplan and Meier's estimator, and what restarting does to them."""

from dataclasses import dataclass

import numpy as np

from .bootstrap import z_score


@dataclass(frozen=True)
class Distribution:
    costs: np.ndarray  # Every cost seen, rising; those of censored runs too.
    survival: np.ndarray  # P(X > cost).
    log_error: np.ndarray  # Greenwood's standard error of its logarithm.

    @classmethod
    def of(
        cls, costs: np.ndarray, solved: np.ndarray, weights: np.ndarray | None = None
    ) -> "Distribution":
        weights = np.ones(len(costs)) if weights is None else weights
        distinct, index = np.unique(costs, return_inverse=True)
        ending = np.bincount(index, weights * solved)
        running = np.cumsum(np.bincount(index, weights)[::-1])[::-1]
        with np.errstate(divide="ignore"):
            variance = np.cumsum(ending / (running * (running - ending)))
        return cls(distinct, np.cumprod(1 - ending / running), np.sqrt(variance))

    @property
    def is_whole(self) -> bool:
        """Otherwise some runs outlast all that were seen to end, and the mean is unknown."""
        return bool(self.survival[-1] == 0)

    def above(self, cost: np.ndarray | float) -> np.ndarray:
        """P(X > cost)."""
        return np.asarray(np.append(1, self.survival)[np.searchsorted(self.costs, cost, "right")])

    def capped_mean(self, cap: np.ndarray | float, copies: int = 1) -> np.ndarray:
        """E[min(X, cap)], for the first of some copies. It stops at the last cost seen."""
        edges = np.append(0, self.costs)
        areas = np.cumsum(np.diff(edges) * np.append(1, self.survival[:-1]) ** copies)
        return np.asarray(np.interp(cap, edges, np.append(0, areas)))

    @property
    def mean(self) -> float:
        """A lower bound, unless the distribution is whole."""
        return float(self.capped_mean(np.inf))

    def quantile(self, share: np.ndarray | float) -> np.ndarray:
        """Infinite where censoring hides it."""
        index = np.searchsorted(-self.survival, np.asarray(share) - 1 - 1e-12)
        return np.asarray(np.append(self.costs, np.inf)[index])

    def band(self) -> tuple[np.ndarray, np.ndarray]:
        """Pointwise 95% limits of the survival."""
        with np.errstate(all="ignore"):
            power = np.exp(z_score() * self.log_error / -np.log(self.survival))
            return self.survival**power, self.survival ** (1 / power)

    def cutoffs(self) -> np.ndarray:
        """The cutoffs worth trying: the costs at which some run ended. None is zero."""
        ends = self.costs[np.diff(np.append(1, self.survival)) < 0]
        counted = (self.costs % 1 == 0).all()
        return np.unique(np.maximum(ends, 1)) if counted else ends[ends > 0]

    def cost_with_restarts(self, cutoff: np.ndarray | float, restart_cost: float = 0) -> np.ndarray:
        """Σ min(x, cutoff) / #{solved x ≤ cutoff}, in a form that allows for censoring."""
        failing = self.above(cutoff)
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.asarray((self.capped_mean(cutoff) + restart_cost * failing) / (1 - failing))

    def best_cutoff(self, least_success: float = 0) -> tuple[float, float] | None:
        """The cutoff of least expected cost, and that cost."""
        cutoffs = self.cutoffs()
        if not len(cutoffs := cutoffs[1 - self.above(cutoffs) >= least_success]):
            return None
        expected = self.cost_with_restarts(cutoffs)
        return float(cutoffs[expected.argmin()]), float(expected.min())

    def remaining(self, spent: np.ndarray) -> np.ndarray:
        """E[X - spent; X > spent]."""
        return np.asarray(self.mean - self.capped_mean(spent))
