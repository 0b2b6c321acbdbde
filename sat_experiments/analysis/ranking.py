"""A competition's table, with what the data can and cannot tell apart."""

import math
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from . import costs
from .bootstrap import DRAWS, ENOUGH_INSTANCES, Estimate, z_score

VIRTUAL_BEST = "virtual best"


@dataclass(frozen=True)
class Standing:
    variant: str
    runs: int
    solved: int
    sat: int
    unsat: int
    par2: Estimate
    unique: int = 0  # Instances that no other variant solved.
    rank: int | None = None  # The virtual best has none.
    ranks: tuple[int, int] | None = None  # Its 95% interval.


def shared(runs: pd.DataFrame) -> pd.DataFrame:
    """Only where every variant has a run, so that none gains by what it has not tried."""
    counts = runs.groupby(["instance", "seed"])["variant"].transform("size")
    return runs[counts == runs["variant"].nunique()]


def virtual_best(runs: pd.DataFrame, cost: str) -> pd.DataFrame:
    """For each instance and seed, the cheapest run that solved it, or else any."""
    order = np.argsort(costs.penalised(runs, cost, math.inf), kind="stable")
    best = runs.iloc[order].drop_duplicates(["instance", "seed"])
    return best.sort_index().assign(variant=VIRTUAL_BEST)


def standings(runs: pd.DataFrame, cost: str, ceiling: float) -> list[Standing]:
    """By PAR-2, with the virtual best first. Every variant must have the same runs."""
    groups = dict(list(runs.groupby("variant", sort=False)))
    groups = {name: own for name, own in groups.items() if not costs.lacks(own, cost)}
    if not groups:
        return []
    runs = pd.concat(groups.values())
    runs = runs.assign(score=costs.penalised(runs, cost, ceiling))
    solvers = runs[costs.solved(runs)].groupby("instance")["variant"].unique()
    unique = solvers[solvers.map(len) == 1].map(lambda names: names[0]).value_counts()
    units = "instance" if runs["instance"].nunique() > 1 else "seed"
    scores = runs.pivot_table("score", units, "variant").dropna()[list(groups)]
    ranks = dict(zip(groups, rank_intervals(scores.to_numpy()), strict=True))

    def standing(name: str, own: pd.DataFrame) -> Standing:
        sat, unsat = (int((own["status"] == answer).sum()) for answer in ("SAT", "UNSAT"))
        par2 = costs.average(own, costs.penalised(own, cost, ceiling))
        counts = len(own), int(costs.solved(own).sum()), sat, unsat
        return Standing(name, *counts, par2, int(unique.get(name, 0)), ranks=ranks.get(name))

    found = sorted(map(standing, groups, groups.values()), key=lambda own: own.par2.value)
    means = [own.par2.value for own in found]
    ranked = [replace(own, rank=1 + means.index(own.par2.value)) for own in found]
    return [standing(VIRTUAL_BEST, virtual_best(runs, cost)), *ranked]


def rank_intervals(scores: np.ndarray) -> list[tuple[int, int]]:
    """`scores` has a row an instance and a column a solver, and lower is better.

    A solver is behind all that are surely better, and ahead of all that are surely worse. Its
    differences from the others are judged together, by the largest in each bootstrap draw, so
    that the interval holds its true rank 95% of the time (Mogstad, Romano, Shaikh and Wilhelm).
    """
    count, solvers = scores.shape
    if count < ENOUGH_INSTANCES:
        return [(1, solvers)] * solvers
    random, means = np.random.RandomState(0), scores.mean(axis=0)
    noise = np.array([scores[random.randint(0, count, count)].mean(axis=0) for _ in range(DRAWS)])
    noise -= means
    # For few instances.
    widening = math.sqrt(count / (count - 1)) * stdtrit(count - 1, 0.975) / z_score()
    intervals = []
    for own in range(solvers):
        errors = (scores - scores[:, [own]]).std(axis=0) / math.sqrt(count)
        scaled = np.abs(noise - noise[:, [own]]) / np.where(errors > 0, errors, np.inf)
        margins = widening * np.quantile(scaled.max(axis=1), 0.95) * errors
        lead = means - means[own]
        intervals.append((1 + int((lead < -margins).sum()), solvers - int((lead > margins).sum())))
    return intervals
