"""Target phases (Biere and Fleury): steer back to the longest assignment that had no conflict."""

from sat_experiments._jit import Ints, kernel

from ...common.literals import value_of, variable
from ..state import State


@kernel
def uses_target(state: State) -> bool:
    return state.phases.targeting and not state.modes.focused


@kernel
def update_target(state: State) -> None:
    """At a conflict, all levels below the last were free of one."""
    phases = state.phases
    if state.modes.focused:
        return
    consistent = state.trail[: state.level_starts[state.level - 1]]
    if phases.targeting and len(consistent) > phases.target_size:
        phases.target_size = copy_phases(consistent, phases.target)
    if len(phases.best) and len(consistent) > phases.best_size:
        phases.best_size = copy_phases(consistent, phases.best)


@kernel
def copy_phases(assigned: Ints, phases: Ints) -> int:
    for literal in assigned:
        phases[variable(literal)] = value_of(literal)
    return len(assigned)
