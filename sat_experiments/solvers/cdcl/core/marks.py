"""Scratch space that one step fills and then leaves: marks on variables, and a clause."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sat_experiments._jit import Ints, kernel

from ...common.literals import value_of, variable

if TYPE_CHECKING:
    from ..state import State

SEEN, REDUNDANT, NEEDED = 1, 2, 3


@kernel
def mark(state: State, var: int, kind: int) -> None:
    """Mark a variable that has no mark yet."""
    state.marks[var] = kind
    state.marked[state.marked_size] = var
    state.marked_size += 1


@kernel
def mark_literals(state: State, clause: Ints) -> None:
    """Mark each variable with its literal's sign."""
    for literal in clause:
        mark(state, variable(literal), value_of(literal))


@kernel
def unmark_from(state: State, start: int) -> None:
    for var in state.marked[start : state.marked_size]:
        state.marks[var] = 0
    state.marked_size = start


@kernel
def clear_marks(state: State) -> None:
    unmark_from(state, 0)


@kernel
def learnt_literals(state: State) -> Ints:
    return state.learnt[: state.learnt_size]


@kernel
def add_to_learnt(state: State, literal: int) -> None:
    state.learnt[state.learnt_size] = literal
    state.learnt_size += 1
