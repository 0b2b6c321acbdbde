"""Unit propagation with two watched literals."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sat_experiments._jit import inlined, kernel, prefetch

from ...common.literals import FALSE, TRUE, negation
from .clauses import HEADER, RESUME, SIZE
from .constants import NO_CLAUSE
from .trail import assign
from .watches import (
    add_watch,
    blocker_of,
    is_binary,
    new_watch,
    truncate_watches,
    watched_clause,
    watches_of,
)

if TYPE_CHECKING:
    from ..state import State

AHEAD = 8  # How many watches early a clause starts to load.
CACHE_LINE = 16  # Words of the arena.


@kernel
def propagate(state: State) -> int:
    """Assign every implied literal. Return a falsified clause, or NO_CLAUSE."""
    conflict, start = NO_CLAUSE, state.propagated
    while conflict == NO_CLAUSE and state.propagated < state.trail_size:
        state.propagated += 1
        conflict = visit_watches(state, negation(state.trail[state.propagated - 1]))
    state.propagations += state.propagated - start
    return conflict


@inlined
def visit_watches(state: State, falsified: int) -> int:
    values, arena = state.values, state.arena
    watches = watches_of(state, falsified)
    state.ticks += 2 + len(watches)
    conflict = NO_CLAUSE
    read = kept = 0
    while read < len(watches):
        watch = watches[kept] = watches[read]
        start_loading(state, watches[min(read + AHEAD, len(watches) - 1)])
        read += 1
        kept += 1
        other = blocker_of(watch)
        # The blocker often spares us a cache miss on the clause.
        if values[other] == TRUE:
            continue
        clause = watched_clause(watch)
        if not is_binary(watch):
            first = clause + HEADER
            other = arena[first] ^ arena[first + 1] ^ falsified
            watch = watches[kept - 1] = new_watch(clause, False, other)
            if values[other] == TRUE:
                continue
            found = find_replacement(state, clause)
            if found:
                replacement = arena[first + found]
                arena[first], arena[first + 1] = other, replacement
                arena[first + found] = falsified
                add_watch(state, replacement, watch)
                kept -= 1
                continue
        if values[other] == FALSE:
            conflict = clause
            break
        assign(state, other, clause)
    for watch in watches[read:]:
        watches[kept] = watch
        kept += 1
    truncate_watches(state, falsified, kept)
    return conflict


@inlined
def start_loading(state: State, watch: int) -> None:
    """Two lines of the clause, as `find_replacement` often resumes in the second.

    With a true blocker the clause will not be read. Loading position 0 then needs no branch.
    """
    clause = watched_clause(watch) * (state.values[blocker_of(watch)] != TRUE)
    prefetch(state.arena, clause + SIZE)
    prefetch(state.arena, clause + SIZE + CACHE_LINE)


@inlined
def find_replacement(state: State, clause: int) -> int:
    """The index of an unwatched literal that is not false, or 0.

    Past the first, which is all that a ternary clause has, the search goes on from where it last
    ended (Gent, 2013), so that the false literals of a long clause are not read again and again.
    """
    values, arena = state.values, state.arena
    first, resume = clause + HEADER, arena[clause + RESUME]
    if values[arena[first + 2]] != FALSE:
        return 2
    if arena[clause + SIZE] == 3:
        return 0
    for i in range(resume, arena[clause + SIZE]):
        if values[arena[first + i]] != FALSE:
            arena[clause + RESUME] = i
            return i
    for i in range(3, resume):
        if values[arena[first + i]] != FALSE:
            arena[clause + RESUME] = i
            return i
    return 0
