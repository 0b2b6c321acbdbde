"""Assumptions: decisions that come first, one to a level, and are never given up."""

from sat_experiments._jit import kernel

from ...common.literals import FALSE, TRUE, negation
from ..state import State
from .analyze import analyze_to_decisions
from .marks import add_to_learnt
from .trail import assign_decision, new_level


@kernel
def assumption_due(state: State) -> bool:
    return state.level < len(state.assumptions)


@kernel
def assume_next(state: State) -> bool:
    """False if the assumption is false. `state.learnt` then negates the assumptions to blame."""
    literal = state.assumptions[state.level]
    if state.values[literal] == FALSE:
        analyze_to_decisions(state, state.assumptions[state.level : state.level + 1])
        add_to_learnt(state, negation(literal))
        return False
    if state.values[literal] == TRUE:
        new_level(state)
    else:
        assign_decision(state, literal)
    return True
