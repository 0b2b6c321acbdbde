"""The backtracking loop: give a variable a value, or else take that value from its domain."""

from sat_experiments._jit import entry, kernel

from ..common.backtracking import (
    BACKTRACK,
    PAUSED,
    RESTART,
    SATISFIABLE,
    assign,
    leave_dead_end,
    open_decision,
    takes_tie,
)
from ..common.lists import members
from ..common.literals import NO_LITERAL, UNASSIGNED, negation
from .counting import propagate_counts, settle, undo
from .matching import NONE, filter_table
from .state import State


@entry
def search(state: State) -> int:
    run = state.run
    while run.ticks < run.tick_limit:
        if not state.started:
            start(state)
        elif not state.failed:
            chosen = first_fail(state)
            if chosen == NONE:
                return SATISFIABLE
            branch(state, choose_value(state, chosen))
        else:
            step = leave_dead_end(state)
            if step == RESTART:
                start(state)
            elif step == BACKTRACK:
                backtrack(state)
            else:
                return step
    return PAUSED


@kernel
def start(state: State) -> None:
    undo(state, 0)
    state.started, state.failed, state.depth = True, False, 0
    for count in range(len(state.spare_true)):
        state.failed |= state.spare_false[count] < 0
        if state.spare_false[count] == 0:
            settle(state, count, 0)
    for table in range(len(state.matching.dirty)):
        state.matching.dirty[table] = True
    state.failed = state.failed or not propagate(state)


@kernel
def propagate(state: State) -> bool:
    """The cheap constraints go first, and again after each table that removes a value."""
    dirty, table = state.matching.dirty, 0
    while propagate_counts(state):
        while table < len(dirty) and not dirty[table]:
            table += 1
        if table == len(dirty):
            return True
        dirty[table] = False
        if not filter_table(state, table):
            return False
        if state.propagated < state.trail_size:
            table = 0
    return False


@kernel
def first_fail(state: State) -> int:
    """An open variable whose domain is within H% of the smallest, or NONE."""
    run, smallest = state.run, 2**31
    run.ticks += len(state.variables)
    for count in state.variables:
        if state.spare_true[count]:
            smallest = min(smallest, state.spare_false[count] + 1)
    enough = smallest * (1 + run.equivalence) if run.randomize else float(smallest)
    chosen, ties = NONE, 0
    for count in state.variables:
        if state.spare_true[count] and state.spare_false[count] + 1 <= enough:
            ties += 1
            if takes_tie(run, ties):
                chosen = count
    return chosen


@kernel
def choose_value(state: State, count: int) -> int:
    chosen, ties = NO_LITERAL, 0
    for literal in members(state.counts, count):
        if state.values[literal] == UNASSIGNED:
            ties += 1
            if ties == 1 or (state.random_values and takes_tie(state.run, ties)):
                chosen = literal
    return chosen


@kernel
def branch(state: State, literal: int) -> None:
    open_decision(state)
    assign(state, literal)
    state.failed = not propagate(state)


@kernel
def backtrack(state: State) -> None:
    refused = state.trail[state.saved_trail[state.depth]]
    undo(state, state.saved_trail[state.depth])
    assign(state, negation(refused))
    state.failed = not propagate(state)
