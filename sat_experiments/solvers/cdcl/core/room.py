"""Kernels allocate nothing. Before each step the search checks that the step will fit.

The vectors are reserved generously, since pages that are never written cost no memory.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from sat_experiments._jit import enlarged, kernel

from ...common.sorting import sort_room
from ...trace import COLUMNS
from .clauses import HEADER, MAX_ARENA
from .constants import ELIMINATING
from .watches import pool_length

if TYPE_CHECKING:
    from ..state import State

# Words that a new or grown arena has to spare. Tests set it to 0, to make the arena grow often.
SPARE = 1 << 16


@kernel
def resolvent_room(state: State) -> int:
    """What one step of elimination may add: as much as rewriting every clause would."""
    return state.arena_size + 64


@kernel
def words_needed(state: State) -> int:
    """The size of the arena after the next step, at most."""
    most = resolvent_room(state) + state.sweep.room if state.job == ELIMINATING else 0
    return state.arena_size + HEADER + state.variables + most


@kernel
def lacks_room(state: State) -> bool:
    needed = words_needed(state)
    if needed > len(state.arena):
        return True
    plan, proof, exports, trace = state.elimination, state.proof, state.exports, state.trace
    if state.job == ELIMINATING and plan.extension_size + needed > len(plan.extension):
        return True
    # One step may rewrite every clause, and state every unit.
    if proof.enabled and proof.size + 2 * (needed + state.variables) > len(proof.words):
        return True
    if exports.enabled and exports.size + state.variables + 1 > len(exports.words):
        return True
    return trace.enabled and trace.size + len(COLUMNS) > len(trace.words)


def make_room(state: State, extra: int = 0) -> None:
    """Grow the arena if need be, and all that is sized by it. The proof log must be empty."""
    needed, plan = words_needed(state) + extra, state.elimination
    if state.job == ELIMINATING and plan.extension_size + needed > len(plan.extension):
        length = _with_spare(plan.extension_size + needed)
        plan.extension = enlarged(plan.extension, length, plan.extension_size)
    if needed <= len(state.arena):
        return
    if needed > MAX_ARENA:
        raise MemoryError("the clauses outgrew the solver's limit of 3.5 GiB")
    length = min(MAX_ARENA, _with_spare(needed))
    state.arena = enlarged(state.arena, length, state.arena_size)
    state.watches = enlarged(
        state.watches, pool_length(length, state.variables), state.watches_size
    )
    ranked = max(plan.remaining, state.vivification.remaining, state.walk.broken)
    state.keys = enlarged(state.keys, sort_room(length // HEADER + state.variables), ranked)
    if len(state.births):
        state.births = enlarged(state.births, length // HEADER + 1, state.arena_size // HEADER)
    if state.proof.enabled:
        state.proof.words = np.empty(3 * length + 2 * state.variables, np.int32)


def _with_spare(needed: int) -> int:
    return 2 * needed + SPARE if SPARE else needed
