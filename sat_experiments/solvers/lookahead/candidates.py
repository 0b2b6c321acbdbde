"""Which variables are worth looking at."""

from sat_experiments._jit import kernel

from ..common.lists import members
from ..common.literals import UNASSIGNED, negation, positive
from .propagate import SATISFIED, free_literals
from .state import State


@kernel
def survey(state: State) -> None:
    """Set the satisfied clauses aside, and count what each literal has left."""
    for literal in range(2 * state.variables):
        state.binaries[literal] = 0
        state.weights[literal] = 0
    state.run.ticks += state.variables + 2 * state.open_count
    i = 0
    while i < state.open_count:
        clause = state.open[i]
        free = free_literals(state, clause)
        if free == SATISFIED:
            # It stays just past the end, so backtracking only has to restore the count.
            state.open_count -= 1
            state.open[i], state.open[state.open_count] = state.open[state.open_count], clause
            continue
        for literal in members(state.clauses, clause):
            if state.values[literal] == UNASSIGNED:
                state.binaries[literal] += free == 2
                state.weights[literal] += 1 / (1 << min(free, 60))
        i += 1


@kernel
def choose_candidates(state: State) -> None:
    """Satz's tiers: both signs in at least 4 binary clauses, else in 3, else every variable."""
    for least in (4, 3, 0):
        state.candidate_count = 0
        for var in range(state.variables):
            if qualifies(state, positive(var), least if state.probing else 0):
                state.candidates[state.candidate_count] = var
                state.candidate_count += 1
        if state.candidate_count >= state.enough_candidates:
            return


@kernel
def qualifies(state: State, literal: int, least: int) -> bool:
    if least == 0:
        return state.weights[literal] + state.weights[negation(literal)] > 0
    ours, theirs = state.binaries[literal], state.binaries[negation(literal)]
    return ours > 0 and theirs > 0 and ours + theirs >= least
