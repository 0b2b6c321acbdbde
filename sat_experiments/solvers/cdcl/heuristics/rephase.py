"""Rephasing: now and then, start the saved phases afresh."""

from sat_experiments._jit import kernel

from ..core.jobs import conflicts_from_now
from ..core.trail import backtrack
from ..state import State
from .walk import start_walk

INTERVAL = 1000  # Conflicts. It grows by as much each time.


@kernel
def rephase_due(state: State) -> bool:
    return state.conflicts >= state.phases.next_rephase and not state.modes.focused


@kernel
def rephase(state: State) -> None:
    """The cycle is: local search, best, initial, local search, best, the opposite of initial."""
    phases = state.phases
    backtrack(state, 0, True)
    turn = phases.rephases % 6
    for var in range(state.variables):
        if turn % 3 == 2:
            phases.saved[var] = phases.initial if turn == 2 else -phases.initial
        elif phases.best[var]:
            phases.saved[var] = phases.best[var]
    for var in range(len(phases.target)):
        phases.target[var] = 0
    phases.target_size = phases.best_size = 0
    phases.rephases += 1
    phases.next_rephase = conflicts_from_now(state, INTERVAL * (phases.rephases + 1))
    if turn % 3 == 0 and state.walk.enabled:
        start_walk(state)
