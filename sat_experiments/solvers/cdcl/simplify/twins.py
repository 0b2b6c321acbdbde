"""Twins: two problem clauses that differ in one literal. They are found in the occurrence lists."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sat_experiments._jit import Ints, kernel

from ...common.literals import NO_LITERAL, value_of, variable
from ..core.clauses import GARBAGE, has_flag, literals, size
from ..core.constants import NO_CLAUSE
from ..core.marks import clear_marks, mark_literals
from ..core.watches import blocker_of, is_binary, watched_clause, watches_of
from .occurrences import signature

if TYPE_CHECKING:
    from ..state import State


@kernel
def rarest_literal(state: State, members: Ints, other_than: int) -> int:
    rarest = members[1] if members[0] == other_than else members[0]
    for literal in members:
        fewer = len(watches_of(state, literal)) < len(watches_of(state, rarest))
        if fewer and literal != other_than:
            rarest = literal
    return rarest


@kernel
def odd_literal(state: State, members: Ints, bits: int, entry: int) -> int:
    """The one literal of a listed clause that the marked clause lacks, if they are twins.

    `bits` is the marked clause's signature. Clauses that differ only in a sign are no twins.
    """
    missing, other = bits & ~blocker_of(entry), watched_clause(entry)
    if missing & missing - 1 or is_binary(entry) != (len(members) == 2):
        return NO_LITERAL
    state.ticks += 1
    if size(state, other) != len(members) or has_flag(state, other, GARBAGE):
        return NO_LITERAL
    odd = NO_LITERAL
    for literal in literals(state, other):
        if state.marks[variable(literal)] != value_of(literal):
            if odd != NO_LITERAL or state.marks[variable(literal)]:
                return NO_LITERAL
            odd = literal
    return odd


@kernel
def replaced_literal(members: Ints, twin: Ints, odd: int) -> int:
    """The literal in whose place the twin has its odd one."""
    for i in range(len(members)):
        odd ^= members[i] ^ twin[i]
    return odd


@kernel
def find_twin(state: State, clause: int, old: int, new: int) -> int:
    """The clause that has `new` in place of this one's `old`, or NO_CLAUSE."""
    members, found = literals(state, clause), NO_CLAUSE
    bits, entries = signature(members), watches_of(state, rarest_literal(state, members, old))
    if len(watches_of(state, new)) < len(entries):
        entries = watches_of(state, new)
    state.ticks += 2 + len(entries) // 4
    mark_literals(state, members)
    for entry in entries:
        twin, has_new = watched_clause(entry), blocker_of(entry) >> (variable(new) & 31) & 1
        if has_new and odd_literal(state, members, bits, entry) == new:
            found = twin if replaced_literal(members, literals(state, twin), new) == old else found
    clear_marks(state)
    return found
