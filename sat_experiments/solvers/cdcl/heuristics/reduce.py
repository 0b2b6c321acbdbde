"""MiniSat's clause reduction: drop the less active half of the learnt clauses."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Self

from sat_experiments._jit import (
    float_to_bits,
    kernel,
)
from sat_experiments._support.options import Options, option

from ...interface import Task
from ..core.clauses import LEARNT, activity, following, has_flag, set_activity, size
from ..core.collect import collect_garbage
from ..core.technique import Technique
from .ranking import delete_lowest

if TYPE_CHECKING:
    from ..options import CdclOptions
    from ..state import State

FIRST_GROWTH = 100  # Conflicts until the limit first grows.
INTERVAL_GROWTH = 1.5


class ReduceOptions(Options):
    reduce: bool = option(True, "Delete learnt clauses.")
    reduce_unused: bool = option(True, "Delete more than half, if more are all but unused.")
    clause_decay: float = option(0.999, "Decay of clause activities.", ge=0.5, le=1)
    learnt_fraction: float = option(1 / 3, "The first limit on learnt clauses, per clause.", gt=0)
    learnt_growth: float = option(1.1, "What the limit is multiplied by when it grows.", gt=1)


class Reduction(Technique):
    count: int
    limit: float  # Learnt clauses allowed, beyond one for each assigned variable.
    fraction: float
    growth: float
    until_growth: int  # Conflicts until the limit grows.
    interval: float
    drops_unused: bool
    bumps: bool
    increment: float  # Of clause activities.
    decay: float

    @classmethod
    def new(cls, task: Task, options: CdclOptions) -> Self:
        bumps = not options.tiers or options.has("keep")
        return cls(
            fraction=options.learnt_fraction if options.reduce and not options.tiers else math.inf,
            growth=options.learnt_growth,
            drops_unused=options.reduce_unused,
            bumps=bumps,
            increment=1,
            decay=options.clause_decay if bumps else 1,
        )


@kernel
def bump_clause(state: State, clause: int) -> None:
    reduction = state.reduction
    set_activity(state, clause, activity(state, clause) + reduction.increment)
    if activity(state, clause) > 1e20 or reduction.increment > 1e20:
        other = 0
        while other < state.arena_size:
            set_activity(state, other, activity(state, other) * 1e-20)
            other = following(state, other)
        reduction.increment *= 1e-20


@kernel
def start_reduction_schedule(state: State) -> None:
    reduction = state.reduction
    reduction.limit = max(1, state.problem_clauses) * reduction.fraction
    reduction.interval = reduction.until_growth = FIRST_GROWTH


@kernel
def advance_reduction_schedule(state: State) -> None:
    """Called at each conflict. Restarts play no part, so a policy changes nothing but them."""
    reduction = state.reduction
    reduction.increment /= reduction.decay
    reduction.until_growth -= 1
    if reduction.until_growth == 0:
        reduction.interval *= INTERVAL_GROWTH
        reduction.until_growth = int(reduction.interval)
        reduction.limit *= reduction.growth


@kernel
def reduction_due(state: State) -> bool:
    return state.learnt_clauses - state.trail_size >= state.reduction.limit


@kernel
def reduce_learnts(state: State) -> None:
    """Binary clauses stay. Half go, or if more than that are all but unused, so many."""
    reduction, before = state.reduction, state.learnt_clauses
    keys, count, clause = state.keys, 0, 0
    unused, threshold = 0, reduction.increment / before if reduction.drops_unused else 0.0
    while clause < state.arena_size:
        if has_flag(state, clause, LEARNT) and size(state, clause) > 2:
            keys[count] = float_to_bits(activity(state, clause)) << 32 | clause
            count += 1
            unused += activity(state, clause) < threshold
        clause = following(state, clause)
    delete_lowest(state, count, min(count, max(before // 2, unused)))
    reduction.count += 1
    state.ticks += state.arena_size // 4
    if state.learnt_clauses < before:
        collect_garbage(state)
