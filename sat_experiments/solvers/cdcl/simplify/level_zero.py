"""Simplification at level 0: satisfied clauses and false literals go."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sat_experiments._jit import kernel

from ...common.literals import FALSE, TRUE
from ..core.clauses import GARBAGE, following, has_flag, literals, shrink, size
from ..core.collect import collect_garbage, delete_clause
from ..core.proof import log_clause, log_deletion

if TYPE_CHECKING:
    from ..state import State


@kernel
def simplification_due(state: State) -> bool:
    return (
        state.level == 0
        and state.trail_size > state.simplified_at
        and state.propagations >= state.next_simplification
    )


@kernel
def simplify_now(state: State) -> None:
    """Everything must be propagated, so that an unsatisfied clause keeps two literals."""
    if state.trail_size == state.simplified_at:
        return
    clause = 0
    while clause < state.arena_size:
        if not has_flag(state, clause, GARBAGE):
            simplify_clause(state, clause)
        clause = following(state, clause)
    collect_garbage(state)
    state.simplified_at = state.trail_size
    # Waiting this long keeps the cost of simplifying small beside that of the search.
    state.next_simplification = state.propagations + state.arena_size


@kernel
def simplify_clause(state: State, clause: int) -> None:
    kept = 0
    for literal in literals(state, clause):
        if state.values[literal] == TRUE:
            delete_clause(state, clause)
            return
        if state.values[literal] != FALSE:
            state.learnt[kept] = literal
            kept += 1
    if kept < size(state, clause):
        rewrite_clause(state, clause, kept)


@kernel
def rewrite_clause(state: State, clause: int, new_size: int) -> None:
    """Replace a clause by a part of itself: the first literals of `state.learnt`."""
    old = literals(state, clause)
    log_clause(state.proof, state.learnt[:new_size])
    log_deletion(state, clause)
    for i in range(new_size):
        old[i] = state.learnt[i]
    shrink(state, clause, new_size)
