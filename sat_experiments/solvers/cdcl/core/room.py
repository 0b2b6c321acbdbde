"""Kernels allocate nothing. Before each step the search checks that the step will fit.

The vectors are reserved generously, since pages that are never written cost no memory.
"""

from __future__ import annotations

import ctypes
from dataclasses import replace
from typing import TYPE_CHECKING

from sat_experiments._jit import kernel

from ...trace import COLUMNS
from .clauses import HEADER, MAX_ARENA

if TYPE_CHECKING:
    from ..state import State

# Words that a new or grown arena has to spare. Tests set it to 0, to make the arena grow often.
SPARE = 1 << 16
LARGE = 1 << 19  # In words of clauses.


@kernel
def resolvent_room(state: State) -> int:
    """What one step of elimination may add: as much as rewriting every clause would."""
    return state.arena_size + 64


@kernel
def words_needed(state: State) -> int:
    """The size of the arena after the next step, at most."""
    rewriting = resolvent_room(state) if state.occurrences.listed else 0
    return state.arena_size + HEADER + state.variables + rewriting + state.job_words


@kernel
def lacks_room(state: State) -> bool:
    needed = words_needed(state)
    if needed > len(state.arena) or state.variables + state.job_variables > len(state.levels):
        return True
    stack, proof, exports, trace = state.extension, state.proof, state.exports, state.trace
    if state.occurrences.listed and stack.size + needed > len(stack.words):
        return True
    # One step may rewrite every clause, and state every unit.
    if proof.enabled and proof.size + 2 * (needed + state.variables) > len(proof.words):
        return True
    if exports.enabled and exports.size + state.variables + 2 > len(exports.words):
        return True
    return trace.enabled and trace.size + len(COLUMNS) > len(trace.words)


def make_room(state: State, words: int = 0, **least: int) -> None:
    """Grow for the next step, so many more words of clauses, and at least this much of a room."""
    room = state._room
    least["variables"] = max(least.get("variables", 0), state.variables + state.job_variables)
    arena = words_needed(state) + words + least["variables"] - state.variables
    if arena > MAX_ARENA:
        raise MemoryError("the clauses outgrew the solver's limit of 3.5 GiB")
    grown = {
        name: max(count, _next_size(getattr(room, name)))
        for name, count in least.items()
        if count > getattr(room, name)
    }
    if arena > room.arena:
        # Preprocessing will ask for twice as much, and growing holds two copies for a moment.
        ahead = 2 if SPARE and state.occurrences.enabled and not state.occurrences.listed else 1
        grown["arena"] = min(MAX_ARENA, _with_spare(ahead * arena))
    extension = state.extension.size + arena
    if state.occurrences.listed and extension > room.extension:
        grown["extension"] = _with_spare(extension)
    if grown:
        state._room = replace(room, **grown)
        state.grow(state._room)
        return_freed_memory(state)


def return_freed_memory(state: State) -> None:
    """The C library would keep a large formula's old vectors for later, and seldom use them."""
    if state.arena_size > LARGE and hasattr(library := ctypes.CDLL(None), "malloc_trim"):
        library.malloc_trim(0)


def _next_size(size: int) -> int:
    """Growing by a share keeps the cost of many small additions linear."""
    return size + max(size // 8, min(size, SPARE // 4)) if SPARE else 0


def _with_spare(needed: int) -> int:
    return 2 * needed + SPARE if SPARE else needed
