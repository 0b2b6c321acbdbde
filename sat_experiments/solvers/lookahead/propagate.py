"""Unit propagation over full occurrence lists, since a probe must see every clause it shortens."""

from sat_experiments._jit import kernel

from ..common.backtracking import assign
from ..common.lists import members
from ..common.literals import FALSE, TRUE, UNASSIGNED, negation
from .state import State

SATISFIED = -1


@kernel
def free_literals(state: State, clause: int) -> int:
    """How many literals are unassigned, or SATISFIED."""
    count = 0
    for literal in members(state.clauses, clause):
        if state.values[literal] == TRUE:
            return SATISFIED
        count += state.values[literal] == UNASSIGNED
    return count


@kernel
def propagate(state: State, literal: int) -> bool:
    """Assign a free literal and all that follows. False at a conflict."""
    head = state.trail_size
    assign(state, literal)
    state.stamp += 1
    state.shortened_count = 0
    while head < state.trail_size:
        falsified = negation(state.trail[head])
        head += 1
        state.run.propagations += 1
        if not visit_binaries(state, falsified) or not visit_longer(state, falsified):
            return False
    return True


@kernel
def visit_binaries(state: State, falsified: int) -> bool:
    others = members(state.implied, falsified)
    state.run.ticks += 1 + len(others)
    for other in others:
        if state.values[other] == FALSE:
            return False
        if state.values[other] == UNASSIGNED:
            assign(state, other)
    return True


@kernel
def visit_longer(state: State, falsified: int) -> bool:
    clauses = members(state.occurrences, falsified)
    state.run.ticks += 2 * len(clauses)
    for clause in clauses:
        free = free_literals(state, clause)
        if free == 0:
            return False
        if free == 1:
            for literal in members(state.clauses, clause):
                if state.values[literal] == UNASSIGNED:
                    assign(state, literal)
        elif free > 1 and state.stamps[clause] != state.stamp:
            state.stamps[clause] = state.stamp
            state.shortened[state.shortened_count] = clause
            state.shortened_count += 1
    return True
