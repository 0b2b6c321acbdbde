"""Rephasing: now and then, start the saved phases afresh."""

from __future__ import annotations

from typing import TYPE_CHECKING, Self

from sat_experiments._jit import kernel
from sat_experiments._support.options import Options, option

from ...interface import Task
from ..core.jobs import conflicts_from_now
from ..core.technique import Technique, first_at
from ..core.trail import backtrack
from .phases import first_phase
from .walk import start_walk

if TYPE_CHECKING:
    from ..options import CdclOptions
    from ..state import State

INTERVAL = 1000  # Conflicts. It grows by as much each time.


class RephaseOptions(Options):
    rephase: bool = option(False, "Reset the saved phases now and then.")


class Rephasing(Technique):
    count: int
    next_round: int

    @classmethod
    def new(cls, task: Task, options: CdclOptions) -> Self:
        return cls(next_round=first_at(INTERVAL, options.rephase, options))


@kernel
def rephase_due(state: State) -> bool:
    return state.conflicts >= state.rephasing.next_round and not state.modes.focused


@kernel
def rephase(state: State) -> None:
    """The cycle is: local search, best, initial, local search, best, the opposite of initial."""
    phases, plan = state.phases, state.rephasing
    backtrack(state, 0, True)
    turn = plan.count % 6
    for var in range(state.variables):
        if turn % 3 == 2:
            phases.saved[var] = first_phase(phases, var) * (1 if turn == 2 else -1)
        elif phases.best[var]:
            phases.saved[var] = phases.best[var]
    for var in range(len(phases.target)):
        phases.target[var] = 0
    phases.target_size = phases.best_size = 0
    plan.count += 1
    plan.next_round = conflicts_from_now(state, INTERVAL * (plan.count + 1))
    if turn % 3 == 0 and state.walk.enabled:
        start_walk(state)
