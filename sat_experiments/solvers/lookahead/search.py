"""The DPLL loop."""

from sat_experiments._jit import entry, kernel

from ..common.backtracking import (
    BACKTRACK,
    PAUSED,
    RESTART,
    SATISFIABLE,
    coin,
    leave_dead_end,
    open_decision,
    unassign_from,
)
from ..common.literals import FALSE, UNASSIGNED, negation, positive, with_value
from .candidates import choose_candidates, survey
from .probe import NONE, best_candidate, score
from .propagate import propagate
from .state import State

NEW_NODE = -1


@entry
def search(state: State) -> int:
    run = state.run
    while run.ticks < run.tick_limit:
        if not state.started:
            start(state)
        elif state.failed:
            step = leave_dead_end(state)
            if step == RESTART:
                start(state)
            elif step == BACKTRACK:
                backtrack(state)
            else:
                return step
        elif state.probed == NEW_NODE:
            survey(state)
            if state.open_count == 0:
                return SATISFIABLE
            choose_candidates(state)
            state.probed = 0
        elif state.probed < state.candidate_count:
            var = state.candidates[state.probed]
            state.probed += 1
            if state.values[positive(var)] == UNASSIGNED:
                score(state, var)
        else:
            branch(state)
    return PAUSED


@kernel
def start(state: State) -> None:
    """Nothing carries over a restart, so that the tries are independent, as the theory assumes."""
    unassign_from(state, 0)
    state.started, state.failed, state.probed = True, state.has_empty_clause, NEW_NODE
    state.depth, state.open_count = 0, len(state.open)
    for unit in state.units:
        if not state.failed and state.values[unit] == UNASSIGNED:
            state.failed = not propagate(state, unit)
        state.failed |= state.values[unit] == FALSE


@kernel
def branch(state: State) -> None:
    var = best_candidate(state)
    state.probed = NEW_NODE
    if var == NONE:
        return
    state.saved_open[state.depth] = state.open_count
    open_decision(state)
    state.failed = not propagate(state, with_value(var, state.polarity or coin(state.run)))


@kernel
def backtrack(state: State) -> None:
    """Take the latest decision's other value."""
    decision = state.trail[state.saved_trail[state.depth]]
    unassign_from(state, state.saved_trail[state.depth])
    state.open_count, state.probed = state.saved_open[state.depth], NEW_NODE
    state.failed = not propagate(state, negation(decision))
