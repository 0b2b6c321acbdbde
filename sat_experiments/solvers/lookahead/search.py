"""The DPLL loop."""

from sat_experiments._jit import entry, kernel

from ..common.backtracking import (
    AT_LIMIT,
    PAUSED,
    SATISFIABLE,
    UNSATISFIABLE,
    coin,
    count_backtrack,
    count_restart,
    cutoff_reached,
)
from ..common.literals import FALSE, UNASSIGNED, negation, positive, with_value
from .candidates import choose_candidates, survey
from .probe import NONE, best_candidate, score
from .propagate import propagate, undo
from .state import State

NEW_NODE = -1


@entry
def search(state: State) -> int:
    run = state.run
    while run.ticks < run.tick_limit:
        if not state.started:
            start(state)
        elif state.failed:
            if state.depth == 0:
                return UNSATISFIABLE
            if run.backtracks >= run.backtrack_limit:
                return AT_LIMIT
            if cutoff_reached(run):
                count_restart(run)
                start(state)
            else:
                backtrack(state)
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
    undo(state, 0)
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
    state.saved_trail[state.depth], state.saved_open[state.depth] = (
        state.trail_size,
        state.open_count,
    )
    state.depth += 1
    state.run.decisions += 1
    state.failed = not propagate(state, with_value(var, state.polarity or coin(state.run)))


@kernel
def backtrack(state: State) -> None:
    """Take the latest decision's other value."""
    count_backtrack(state.run)
    state.depth -= 1
    decision = state.trail[state.saved_trail[state.depth]]
    undo(state, state.saved_trail[state.depth])
    state.open_count, state.probed = state.saved_open[state.depth], NEW_NODE
    state.failed = not propagate(state, negation(decision))
