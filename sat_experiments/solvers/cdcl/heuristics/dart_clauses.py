"""Other readings of the clause that a dart leaves. They work on `state.learnt`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sat_experiments._jit import kernel

from ...common.literals import TRUE, UNASSIGNED, negation, variable
from ..core.constants import NO_CLAUSE
from ..core.marks import add_to_learnt
from ..core.propagate import propagate
from ..core.trail import assign_decision, backtrack, new_level

if TYPE_CHECKING:
    from ..state import State


@kernel
def learn_path(state: State) -> None:
    """Every decision, the latest first. It is what MiniSat's minimisation leaves of the trail."""
    state.learnt_size = 0
    for position in range(state.trail_size - 1, state.level_starts[0] - 1, -1):
        if state.reasons[variable(state.trail[position])] == NO_CLAUSE:
            add_to_learnt(state, negation(state.trail[position]))


@kernel
def make_minimal(state: State) -> None:
    """From level 0, drop each literal without which propagation still refutes the negations.

    Fewer literals refute less, so one that must stay once must stay for good.
    """
    learnt, kept = state.learnt, 0
    while kept < state.learnt_size:  # Those kept are false, one to a level.
        needless = False
        for literal in learnt[kept + 1 : state.learnt_size]:
            needless = needless or refutes(state, literal)
        backtrack(state, kept, False)
        if needless:
            state.learnt_size -= 1
            learnt[kept] = learnt[state.learnt_size]
        else:
            kept += 1
            if refutes(state, learnt[kept - 1]):
                state.learnt_size = kept
    backtrack(state, 0, False)


@kernel
def refutes(state: State, literal: int) -> bool:
    """Whether making it false, on a new level, is a conflict."""
    if state.values[literal] != UNASSIGNED:
        new_level(state)
        return state.values[literal] == TRUE
    assign_decision(state, negation(literal))
    return propagate(state) != NO_CLAUSE
