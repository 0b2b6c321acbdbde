"""Clause reduction by LBD.

The core tier stays for good, the middle tier as long as it is used, and the rest for one round.
"""

import math

from sat_experiments._jit import kernel

from ..core.clauses import (
    LEARNT,
    following,
    has_flag,
    lbd,
    literals,
    reprieves,
    set_lbd,
    set_reprieves,
    size,
)
from ..core.collect import collect_garbage, delete_clause, implied_variable
from ..core.lbd import count_levels
from ..state import State
from .reduce import partition


@kernel
def note_use(state: State, clause: int) -> None:
    """A learnt clause took part in a conflict. It may have become better since it was learnt."""
    if lbd(state, clause) > state.reduction.core_lbd:
        set_lbd(
            state, clause, min(lbd(state, clause), count_levels(state, literals(state, clause)))
        )
        grant_reprieve(state, clause)


@kernel
def grant_reprieve(state: State, clause: int) -> None:
    set_reprieves(state, clause, 2 if lbd(state, clause) <= state.reduction.middle_lbd else 1)


@kernel
def tier_reduction_due(state: State) -> bool:
    return state.conflicts >= state.reduction.next_reduction


@kernel
def reduce_tiers(state: State) -> None:
    """Of the clauses with no reprieve left, keep the quarter of lowest LBD and length."""
    reduction, keys = state.reduction, state.keys
    count = clause = 0
    while clause < state.arena_size:
        if has_flag(state, clause, LEARNT) and is_expendable(state, clause):
            if reprieves(state, clause):
                set_reprieves(state, clause, reprieves(state, clause) - 1)
            elif implied_variable(state, clause) < 0:
                badness = min(lbd(state, clause), 0x7FFF) << 16 | min(size(state, clause), 0xFFFF)
                keys[count] = (0x7FFFFFFF - badness) << 32 | clause
                count += 1
        clause = following(state, clause)
    partition(keys[:count], 3 * count // 4)
    for key in keys[: 3 * count // 4]:
        delete_clause(state, key & 0xFFFFFFFF)
    collect_garbage(state)
    reduction.count += 1
    interval = reduction.tier_interval * math.sqrt(reduction.count + 1)
    reduction.next_reduction = state.conflicts + int(interval)


@kernel
def is_expendable(state: State, clause: int) -> bool:
    return size(state, clause) > 2 and lbd(state, clause) > state.reduction.core_lbd
