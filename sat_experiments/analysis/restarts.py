"""When to give up and start again."""

import math
from collections.abc import Callable, Iterator

import numpy as np
import pandas as pd

from .bootstrap import Estimate, risk
from .survival import Distribution

SCHEDULE_LENGTH = 20
_DRAWS = 400
_SUCCESSES = 20  # A cutoff that fewer runs met may owe its low cost to luck.


def first_restart(runs: Distribution, restart_cost: float = 0) -> float | None:
    """Criterion 1 of Ó Nualláin and others: the least m with E[N] < E[N | N > m] - m."""
    return next(iter(schedule(runs, None, 1, 1, restart_cost)), None)


def schedule(
    sat: Distribution | None,
    unsat: Distribution | None,
    prior: float,
    length: int = SCHEDULE_LENGTH,
    restart_cost: float = 0,
) -> list[float]:
    """Their criterion 2: each fruitless try changes the belief in SAT, and so the next cutoff.

    A schedule shorter than `length` ends by letting the search run on. The paper has no
    `restart_cost`: for it, starting again is free.
    """
    kinds = [kind for kind in (sat, unsat) if kind is not None]
    belief = np.array([prior, 1 - prior] if len(kinds) == 2 else [1.0])[:, None]
    # The margin only falls between two costs at which runs end, so the least m is one of them.
    steps = np.unique(np.concatenate([kind.cutoffs() for kind in kinds]))
    lasting = np.array([kind.above(steps) for kind in kinds])
    afresh = np.array([[kind.mean + restart_cost] for kind in kinds]) * lasting
    saved = np.array([kind.remaining(steps) for kind in kinds]) - afresh
    cutoffs: list[float] = []
    while len(cutoffs) < length:
        worthwhile = np.flatnonzero(
            (belief * saved).sum(axis=0) > 1e-9 * (belief * afresh).sum(axis=0)
        )
        if not len(worthwhile):
            break
        cutoffs.append(float(steps[worthwhile[0]]))
        belief = belief * lasting[:, worthwhile[:1]]
        belief /= belief.sum()
    return cutoffs


def _draws(units: np.ndarray) -> Iterator[np.ndarray]:
    """How often each run is drawn. Instances are drawn whole, unless there is only one."""
    codes = pd.factorize(units)[0]
    codes = codes if codes.max() else np.arange(len(codes))
    random, count = np.random.RandomState(0), codes.max() + 1
    for _ in range(_DRAWS):
        yield np.bincount(random.randint(0, count, count), minlength=count)[codes]


def _subset(costs: np.ndarray, solved: np.ndarray, times: np.ndarray) -> Distribution:
    return Distribution.of(costs[times > 0], solved[times > 0], times[times > 0].astype(float))


def resampled(
    costs: np.ndarray,
    solved: np.ndarray,
    instances: np.ndarray,
    statistic: Callable[[Distribution], np.ndarray],
) -> tuple[np.ndarray, np.ndarray]:
    """95% limits of anything that a distribution determines."""
    values = [statistic(_subset(costs, solved, times)) for times in _draws(instances)]
    low, high = np.quantile(values, [0.025, 0.975], axis=0, method="nearest")
    return low, high


def _enough(solved: np.ndarray) -> float:
    return min(0.5 * float(solved.mean()), _SUCCESSES / len(solved))


def reliable_cutoff(costs: np.ndarray, solved: np.ndarray) -> tuple[float, float] | None:
    """The best of the cutoffs that enough runs met, and its expected cost."""
    return Distribution.of(costs, solved).best_cutoff(_enough(solved))


def restart_gain(
    costs: np.ndarray, solved: np.ndarray, instances: np.ndarray | None = None
) -> Estimate:
    """The mean over the mean with the reliable cutoff.

    On the runs that chose it, any cutoff looks good. So each draw chooses on some runs and is
    judged on the others, and the interval is of those judgements.
    """
    whole = Distribution.of(costs, solved)
    if (best := reliable_cutoff(costs, solved)) is None or best[1] == 0:
        return Estimate()
    gains, enough, value = [], _enough(solved), whole.mean / best[1]
    instances = np.zeros(len(costs)) if instances is None else instances
    for times in _draws(instances):
        if times.all() or (chosen := _subset(costs, solved, times).best_cutoff(enough)) is None:
            continue
        others = _subset(costs, solved, times == 0)
        expected = float(others.cost_with_restarts(chosen[0]))
        gains.append(others.mean / expected if expected > 0 else 1)
    low, high = np.quantile(gains, [risk(), 1 - risk()]) if gains else (math.nan, math.nan)
    low, high = np.minimum(low, value), np.maximum(high, value) if whole.is_whole else math.inf
    return Estimate(value, float(low), float(high), len(costs), int((~solved).sum()))
