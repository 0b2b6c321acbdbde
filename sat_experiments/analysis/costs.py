"""What a set of runs cost, when some of them did not finish."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pandas as pd

from .bootstrap import Estimate, bootstrap
from .selection import numbers

Summary = Callable[[np.ndarray], np.ndarray]


def solved(runs: pd.DataFrame) -> np.ndarray:
    return np.asarray(runs["status"].isin(["SAT", "UNSAT"]))


def bounds(runs: pd.DataFrame, cost: str) -> tuple[np.ndarray, np.ndarray]:
    """The least and the most that each run would have cost if it had been let finish."""
    values, finished = numbers(runs, cost), solved(runs)
    return np.where(finished, values, np.nan_to_num(values)), np.where(finished, values, np.inf)


def penalised(runs: pd.DataFrame, cost: str, limit: float | None) -> np.ndarray:
    """PAR-2: a run that did not finish counts as twice the limit, or twice the most seen."""
    values = numbers(runs, cost)
    return np.where(solved(runs), values, 2 * (limit or np.nanmax(values, initial=0)))


def mean(grids: np.ndarray) -> np.ndarray:
    return np.asarray(np.nanmean(grids, axis=(1, 2)))


def median(grids: np.ndarray) -> np.ndarray:
    ordered = np.sort(grids.reshape(len(grids), -1))  # NaN sorts last.
    count, rows = (~np.isnan(ordered)).sum(axis=1), np.arange(len(ordered))
    return np.asarray((ordered[rows, (count - 1) // 2] + ordered[rows, count // 2]) / 2)


def variance(grids: np.ndarray) -> np.ndarray:
    """From run to run on one instance, averaged. With one seed, it is between instances."""
    if grids.shape[2] == 1:
        return pooled_variance(grids)
    return np.asarray(np.nanmean(np.nanvar(grids, axis=2, ddof=1), axis=1))


def pooled_variance(grids: np.ndarray) -> np.ndarray:
    return np.asarray(np.nanvar(grids, axis=(1, 2), ddof=1))


def summarise(runs: pd.DataFrame, cost: str, summary: Summary = mean) -> Estimate:
    least, most = bounds(runs, cost)
    censored = int(np.isinf(most).sum())
    if not censored:
        return bootstrap(runs["instance"], [least], summary)
    estimate = bootstrap(
        runs["instance"],
        [least, most],
        lambda low, _: summary(low),
        most=lambda _, high: summary(high),
    )
    return replace(estimate, censored=censored)


def average(runs: pd.DataFrame, values: np.ndarray) -> Estimate:
    """The mean of something that is known even for a censored run."""
    known = ~np.isnan(values)
    return bootstrap(runs["instance"][known], [values[known]], mean)
