"""Rewarding the variables of a conflict, in whichever order is in use."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sat_experiments._jit import kernel

from ...common.literals import variable
from ...common.sorting import sort_keys
from ..core.clauses import literals
from ..core.constants import NO_CLAUSE
from ..core.marks import SEEN, mark, unmark_from
from .vmtf import move_to_front, renumber
from .vsids import bump_score, decay_scores

if TYPE_CHECKING:
    from ..state import State

VARIABLE_BITS = 28


@kernel
def bump_marked(state: State) -> None:
    count = state.marked_size
    if not state.modes.queued:
        for var in state.marked[:count]:
            bump_score(state.scores, var)
        decay_scores(state.scores)
        return
    queue, keys = state.queue, state.keys
    if queue.stamps[queue.last] >= 1 << 62 - VARIABLE_BITS:
        renumber(queue)
    # Moving them oldest first keeps their order among themselves.
    for i in range(count):
        keys[i] = queue.stamps[state.marked[i]] << VARIABLE_BITS | state.marked[i]
    sort_keys(keys, count, VARIABLE_BITS)
    for key in keys[:count]:
        move_to_front(queue, key & (1 << VARIABLE_BITS) - 1)


@kernel
def mark_reason_side(state: State) -> None:
    """Mark the variables that imply the learnt clause's, unless they would swamp the conflict's."""
    start = state.marked_size
    for literal in state.learnt[: state.learnt_size]:
        reason = state.reasons[variable(literal)]
        if reason != NO_CLAUSE:
            for cause in literals(state, reason):
                if not state.marks[variable(cause)] and state.levels[variable(cause)] > 0:
                    mark(state, variable(cause), SEEN)
        if state.marked_size > 10 * start:
            unmark_from(state, start)
            return
