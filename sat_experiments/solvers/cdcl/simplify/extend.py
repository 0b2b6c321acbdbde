"""Model reconstruction: values for the eliminated variables."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sat_experiments._jit import kernel

from ...common.literals import FALSE, TRUE, negation
from ..core.clauses import literals
from ..core.watches import watched_clause, watches_of

if TYPE_CHECKING:
    from ..state import State
    from .inprocess import Elimination


@kernel
def save_word(plan: Elimination, word: int) -> None:
    plan.extension[plan.extension_size] = word
    plan.extension_size += 1


@kernel
def save_for_model(state: State, pivot: int) -> None:
    """A record is the literals that would satisfy a clause, their count, and the one to set if not.

    Read backwards, the pivot starts false, and turns true if one of its clauses needs it.
    """
    plan = state.elimination
    for entry in watches_of(state, pivot):
        members = literals(state, watched_clause(entry))
        for literal in members:
            save_word(plan, literal)
        save_word(plan, len(members))
        save_word(plan, pivot)
    save_word(plan, 0)
    save_word(plan, negation(pivot))


@kernel
def extend_model(state: State) -> None:
    records, end = state.elimination.extension, state.elimination.extension_size
    while end:
        pivot, count = records[end - 1], records[end - 2]
        end -= count + 2
        satisfied = False
        for literal in records[end : end + count]:
            satisfied |= state.values[literal] == TRUE
        if not satisfied:
            state.values[pivot], state.values[negation(pivot)] = TRUE, FALSE
