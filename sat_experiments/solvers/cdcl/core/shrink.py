"""Shrinking (Fleury and Biere, 2021): replace a level's literals by their unique implication point.

It is done only where that brings in no literal of another level.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from sat_experiments._jit import Ints, kernel

from ...common.literals import NO_LITERAL, negation, variable
from ...common.sorting import sort_keys
from .clauses import literals
from .marks import NEEDED, REDUNDANT, mark
from .minimize import is_implied, may_be_implied

if TYPE_CHECKING:
    from ..state import State

LITERAL_BITS = 30


@kernel
def shrink_learnt(state: State) -> None:
    """After minimisation, with its marks and stamps still there."""
    keys, learnt, count = state.keys, state.learnt, state.learnt_size - 1
    for i in range(count):
        keys[i] = state.levels[variable(learnt[i + 1])] << LITERAL_BITS | learnt[i + 1]
    sort_keys(keys, count, LITERAL_BITS)
    kept, end = 1, count
    while end:
        level, start = keys[end - 1] >> LITERAL_BITS, end - 1
        while start and keys[start - 1] >> LITERAL_BITS == level:
            start -= 1
        for i in range(start, end):
            learnt[kept + i - start] = keys[i] & (1 << LITERAL_BITS) - 1
        block = learnt[kept : kept + end - start]
        point = implication_point(state, block, level) if len(block) > 1 else NO_LITERAL
        if point != NO_LITERAL:
            block[0] = point
        kept, end = kept + (len(block) if point == NO_LITERAL else 1), start
    state.learnt_size = kept


@kernel
def implication_point(state: State, block: Ints, level: int) -> int:
    """The one literal of this level that can stand for the block, if there is one."""
    state.visit += 1
    visits, unresolved = state.visits, len(block)
    for literal in block:
        visits[variable(literal)] = state.visit
    position = state.level_starts[level]
    while True:
        position -= 1
        var = variable(state.trail[position])
        if visits[var] != state.visit:
            continue
        if unresolved == 1:
            return negation(state.trail[position])
        unresolved -= 1
        for literal in literals(state, state.reasons[var]):
            cause = variable(literal)
            if state.levels[cause] == level:
                unresolved += visits[cause] != state.visit
                visits[cause] = state.visit
            elif state.levels[cause] and not is_covered(state, cause):
                return NO_LITERAL


@kernel
def is_covered(state: State, var: int) -> bool:
    """Whether it is in the clause, or follows from that."""
    if not state.marks[var]:
        implied = may_be_implied(state, var) and is_implied(state, var)
        mark(state, var, REDUNDANT if implied else NEEDED)
    return state.marks[var] != NEEDED
