"""The search loop."""

from sat_experiments._jit import entry, kernel

from .assumptions import assume_next, assumption_due
from .darts import dart_due, throw_dart
from .decide import decide
from .extend import extend_model
from .inprocess import elimination_due, elimination_step, start_elimination
from .learn import learn_from
from .modes import switch_due, switch_mode
from .propagate import propagate
from .reduce import reduce_learnts, reduction_due
from .rephase import rephase, rephase_due
from .restart import restart
from .room import lacks_room
from .simplify import simplification_due, simplify_now
from .state import (
    ELIMINATING,
    NEEDS_ROOM,
    NO_CLAUSE,
    PAUSED,
    READY,
    RUNNING,
    SATISFIABLE,
    UNSATISFIABLE,
    VIVIFYING,
    WALKING,
    State,
)
from .tiers import reduce_tiers, tier_reduction_due
from .vivify import start_vivification, vivification_due, vivification_step
from .walk import walk_step


@entry
def search(state: State) -> int:
    """Search until there is an answer or work for Python. Where it pauses changes nothing."""
    outcome = RUNNING
    while outcome == RUNNING:
        if state.refuted:
            outcome = UNSATISFIABLE
        elif state.ticks >= state.tick_limit or state.conflicts >= state.conflict_limit:
            outcome = PAUSED
        elif lacks_room(state):
            outcome = NEEDS_ROOM
        elif state.job == ELIMINATING:
            elimination_step(state)
        elif state.job == VIVIFYING:
            vivification_step(state)
        elif state.job == WALKING:
            walk_step(state)
        else:
            outcome = search_step(state)
    if outcome == SATISFIABLE:
        extend_model(state)
    return outcome


@kernel
def search_step(state: State) -> int:
    if state.restarts.pending:
        restart(state)
    conflict = propagate(state)
    if conflict != NO_CLAUSE:
        state.conflicts += 1
        if state.level == 0:
            state.refuted = True
        else:
            learn_from(state, conflict)
    elif elimination_due(state):
        start_elimination(state)
    elif dart_due(state):
        return throw_dart(state)
    elif state.stop_before_search:
        return READY
    elif simplification_due(state):
        simplify_now(state)
    elif switch_due(state):
        switch_mode(state)
    elif rephase_due(state):
        rephase(state)
    elif vivification_due(state):
        start_vivification(state)
    elif tier_reduction_due(state):
        reduce_tiers(state)
    else:
        if reduction_due(state):
            reduce_learnts(state)
        if assumption_due(state):
            return RUNNING if assume_next(state) else UNSATISFIABLE
        if not decide(state):
            return SATISFIABLE
    return RUNNING
