"""Propagating "exactly k of these": it gives forward checking, and values with one place left."""

from sat_experiments._jit import kernel

from ..common.backtracking import assign, unassign_from
from ..common.lists import members
from ..common.literals import UNASSIGNED, negation, variable
from .state import State


@kernel
def settle(state: State, count: int, sign: int) -> None:
    """Make the count's open literals true (sign 0) or false (sign 1)."""
    literals = members(state.counts, count)
    state.run.ticks += len(literals)
    for literal in literals:
        if state.values[literal] == UNASSIGNED:
            assign(state, literal ^ sign)


@kernel
def propagate_counts(state: State) -> bool:
    """False at a conflict. A literal is always counted in full, so that `undo` can mirror it."""
    consistent, matching = True, state.matching
    while consistent and state.propagated < state.trail_size:
        literal = state.trail[state.propagated]
        state.propagated += 1
        state.run.propagations += 1
        state.run.ticks += 4
        for count in members(state.watching, literal):
            state.spare_true[count] -= 1
            consistent &= state.spare_true[count] >= 0
            if state.spare_true[count] == 0 and state.spare_false[count] > 0:
                settle(state, count, 1)
        for count in members(state.watching, negation(literal)):
            state.spare_false[count] -= 1
            consistent &= state.spare_false[count] >= 0
            if state.spare_false[count] == 0 and state.spare_true[count] > 0:
                settle(state, count, 0)
        if len(matching.dirty):
            for table in members(matching.of_atom, variable(literal)):
                matching.dirty[table] = True
    return consistent


@kernel
def undo(state: State, size: int) -> None:
    for literal in state.trail[size : max(size, state.propagated)]:
        for count in members(state.watching, literal):
            state.spare_true[count] += 1
        for count in members(state.watching, negation(literal)):
            state.spare_false[count] += 1
    unassign_from(state, size)
    state.propagated = size
