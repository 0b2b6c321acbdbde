"""Occurrence lists: for each literal, the problem clauses that have it.

They borrow the watch lists' pool while the search rests. An entry has the form of a watch, with
the clause's signature for a blocker.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Self

from sat_experiments._jit import (
    Int8s,
    Int32s,
    Ints,
    kernel,
    vector,
)

from ...common.literals import negation, positive, variable
from ...interface import Task
from ..core.clauses import GARBAGE, LEARNT, following, has_flag, literals
from ..core.collect import compact
from ..core.part import Part
from ..core.sizes import per_variable
from ..core.watches import (
    add_watch,
    clear_counts,
    count_watch,
    lay_out,
    new_watch,
    truncate_watches,
    watched_clause,
    watches_of,
)

if TYPE_CHECKING:
    from ..options import CdclOptions
    from ..state import State

SPARE_ENTRIES = 200_000


class Occurrences(Part):
    """What the passes over these lists tell each other."""

    enabled: bool
    listed: bool  # The lists hold occurrences, and one step may rewrite every clause.
    is_first_phase: bool
    searched: int  # The search's ticks since the last phase.
    round: int  # The times that the lists have been made.
    changed: bool  # A clause has gone in this round.
    most_pool: int  # The size of the pool beyond which the lists are laid out afresh.
    # The last round in which a variable got a new clause.
    added: Int32s = vector(per_variable, fill=0, when="enabled")
    # It has lost a clause since it was last tried for elimination.
    touched: Int8s = vector(per_variable, fill=True, when="enabled")

    @classmethod
    def new(cls, task: Task, options: CdclOptions) -> Self:
        return cls()


@kernel
def signature(clause: Ints) -> int:
    """A bit for each variable. A subset's bits are among its superset's."""
    bits = 0
    for literal in clause:
        bits |= 1 << (variable(literal) & 31)
    return bits


@kernel
def add_occurrences(state: State, clause: int) -> None:
    members = literals(state, clause)
    entry = new_watch(clause, len(members) == 2, signature(members))
    for literal in members:
        add_watch(state, literal, entry)


@kernel
def connect_occurrences(state: State) -> None:
    clear_counts(state)
    for counting in (True, False):
        clause = 0
        while clause < state.arena_size:
            if not has_flag(state, clause, LEARNT | GARBAGE):
                if counting:
                    for literal in literals(state, clause):
                        count_watch(state, literal)
                else:
                    add_occurrences(state, clause)
            clause = following(state, clause)
        if counting:
            lay_out(state)
    state.occurrences.most_pool = state.watches_size * 3 // 2 + SPARE_ENTRIES
    state.ticks += state.arena_size


@kernel
def reclaim_pool(state: State) -> None:
    """A list that grows moves and leaves a gap, so much rewriting would fill the memory."""
    if state.watches_size > state.occurrences.most_pool:
        connect_occurrences(state)


@kernel
def start_round(state: State) -> None:
    compact(state)
    connect_occurrences(state)
    state.occurrences.round += 1
    state.occurrences.changed = False


@kernel
def occurrences_of(state: State, var: int) -> int:
    """Of both signs. Deleted clauses count until they are dropped from the lists."""
    return len(watches_of(state, positive(var))) + len(watches_of(state, negation(positive(var))))


@kernel
def live_occurrences(state: State, literal: int) -> Ints:
    """The list, once its deleted clauses are dropped."""
    entries, kept = watches_of(state, literal), 0
    for entry in entries:
        if not has_flag(state, watched_clause(entry), GARBAGE):
            entries[kept] = entry
            kept += 1
    state.ticks += len(entries)
    truncate_watches(state, literal, kept)
    return entries[:kept]
