"""Recursive minimisation: drop the literals of a learnt clause that its others imply."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sat_experiments._jit import kernel

from ...common.literals import variable
from .clauses import literals
from .constants import NO_CLAUSE
from .marks import NEEDED, REDUNDANT, mark, unmark_from

if TYPE_CHECKING:
    from ..state import State


@kernel
def minimize(state: State) -> None:
    """The clause's variables must be marked."""
    # A level's stamp tells whether the clause has one literal there, or several.
    state.stamp += 2
    stamps, several = state.level_stamps, state.stamp
    for literal in state.learnt[1 : state.learnt_size]:
        level = state.levels[variable(literal)]
        stamps[level] = several - (stamps[level] < several - 1)
    kept, marked = 1, state.marked_size
    for literal in state.learnt[1 : state.learnt_size]:
        var = variable(literal)
        alone = stamps[state.levels[var]] != several  # Then nothing in the clause can imply it.
        if alone or state.reasons[var] == NO_CLAUSE or not is_implied(state, var):
            state.learnt[kept] = literal
            kept += 1
    state.learnt_size = kept
    unmark_from(state, marked)


@kernel
def is_implied(state: State, root: int) -> bool:
    """Whether every path back from `root` ends in the clause. Marks remember each outcome."""
    marks, stack = state.marks, state.stack
    var, index, depth = root, 0, 0
    reason = literals(state, state.reasons[var])
    while True:
        if index == len(reason):
            if depth == 0:
                return True
            mark(state, var, REDUNDANT)
            depth -= 2
            var, index = stack[depth], stack[depth + 1]
            reason = literals(state, state.reasons[var])
            continue
        cause = variable(reason[index])
        index += 1
        if cause == var or 0 < marks[cause] < NEEDED or state.levels[cause] == 0:
            continue
        stack[depth], stack[depth + 1] = var, index
        depth += 2
        if marks[cause] == NEEDED or not may_be_implied(state, cause):
            for i in range(2, depth, 2):
                mark(state, stack[i], NEEDED)
            return False
        var, index = cause, 0
        reason = literals(state, state.reasons[var])


@kernel
def may_be_implied(state: State, var: int) -> bool:
    """A level with no literal in the clause leads back to its decision, which is not in it."""
    in_clause = state.level_stamps[state.levels[var]] >= state.stamp - 1
    return in_clause and state.reasons[var] != NO_CLAUSE
