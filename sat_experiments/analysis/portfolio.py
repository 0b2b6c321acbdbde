"""Sharing the work among copies of a solver, or among solvers. Their runs count as independent."""

import numpy as np

from .survival import Distribution

_SHARES = 100


def parallel_gain(runs: Distribution, copies: int) -> float | None:
    """How much sooner the first of some copies finishes, on average.

    None if that one would mostly cost nothing: a count of 0 hides the work that the run did.
    """
    if runs.above(0) ** copies < 0.5:
        return None
    return runs.mean / float(runs.capped_mean(np.inf, copies))


def best_split(solvers: list[Distribution], budget: float) -> tuple[list[float], float]:
    """Each solver's part of the budget that makes an answer likeliest, and the chance of one."""
    parts = np.linspace(0, budget, _SHARES + 1)
    # For each number of shares spent so far: the least chance of failure, and how to get it.
    best: list[tuple[float, list[int]]] = [(1.0, [])] * (_SHARES + 1)
    for solver in solvers:
        fails = np.append(1, solver.above(parts[1:] * (1 + 1e-12)))
        best = [
            min(
                (best[total - own][0] * fails[own], [*best[total - own][1], own])
                for own in range(total + 1)
            )
            for total in range(_SHARES + 1)
        ]
    failure, shares = best[-1]
    shares[int(np.argmax(shares))] += _SHARES - sum(shares)  # What no solver was seen to need.
    return [float(parts[share]) for share in shares], float(1 - failure)
