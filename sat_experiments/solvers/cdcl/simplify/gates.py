"""Finding the clauses that define a variable, so that fewer resolvents are needed."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sat_experiments._jit import Ints, kernel

from ...common.literals import negation, value_of, variable
from ..core.clauses import FLAGS, GATE, literals, size
from ..core.marks import clear_marks, mark, mark_literals
from ..core.watches import is_binary, watched_clause, watches_of

if TYPE_CHECKING:
    from ..state import State

MAX_TABLE_CLAUSES = 24
# Column i of the truth table of four inputs.
COLUMNS = (0xAAAA, 0xCCCC, 0xF0F0, 0xFF00)


@kernel
def flag_gate(state: State, pivot: int) -> bool:
    """Flag the clauses of a definition, if there is one. The lists must hold live clauses only."""
    for output in (pivot, negation(pivot)):
        if flag_and_gate(state, output):
            return True
    return flag_small_gate(state, pivot)


@kernel
def clear_gate(state: State, pivot: int) -> None:
    for literal in (pivot, negation(pivot)):
        for entry in watches_of(state, literal):
            state.arena[watched_clause(entry) + FLAGS] &= ~GATE


@kernel
def partner(state: State, entry: int, literal: int) -> int:
    pair = literals(state, watched_clause(entry))
    return pair[0] ^ pair[1] ^ literal


@kernel
def flag_and_gate(state: State, output: int) -> bool:
    """output = a ∧ b ∧ ...: the clauses (¬output a), (¬output b), ... and (output ¬a ¬b ...)."""
    binaries, found = watches_of(state, negation(output)), -1
    for entry in binaries:
        if is_binary(entry):
            implied = partner(state, entry, negation(output))
            if not state.marks[variable(implied)]:
                mark(state, variable(implied), value_of(implied))
    for entry in watches_of(state, output):
        inputs = 0
        for literal in literals(state, watched_clause(entry)):
            inputs += state.marks[variable(literal)] == -value_of(literal)
        if inputs == size(state, watched_clause(entry)) - 1:
            found = watched_clause(entry)
            break
    clear_marks(state)
    if found < 0:
        return False
    state.arena[found + FLAGS] |= GATE
    mark_literals(state, literals(state, found))
    for entry in binaries:
        if is_binary(entry):
            implied = partner(state, entry, negation(output))
            if state.marks[variable(implied)] == -value_of(implied):
                state.arena[watched_clause(entry) + FLAGS] |= GATE
    clear_marks(state)
    return True


@kernel
def flag_small_gate(state: State, pivot: int) -> bool:
    """Any function of up to four inputs, such as XOR, if-then-else or majority, by truth table."""
    with_pivot, against = watches_of(state, pivot), watches_of(state, negation(pivot))
    if len(with_pivot) + len(against) > MAX_TABLE_CLAUSES:
        return False
    for i in range(len(with_pivot)):
        for j in range(i):
            first, second = watched_clause(with_pivot[i]), watched_clause(with_pivot[j])
            if size(state, first) > 4 or size(state, second) > 4:
                continue
            for clause in (first, second):
                for literal in literals(state, clause):
                    if literal != pivot and not state.marks[variable(literal)]:
                        mark(state, variable(literal), state.marked_size + 1)
            found = state.marked_size <= len(COLUMNS) and open_rows(state, pivot, False) == 0
            if found:
                open_rows(state, pivot, True)
            clear_marks(state)
            if found:
                return True
    return False


@kernel
def open_rows(state: State, pivot: int, flag: bool) -> int:
    """The values of the marked inputs at which no clause over them forces the pivot."""
    rows = 0xFFFF
    for literal in (pivot, negation(pivot)):
        for entry in watches_of(state, literal):
            satisfied = true_rows(state, literals(state, watched_clause(entry)), literal)
            if flag and rows & ~satisfied:
                state.arena[watched_clause(entry) + FLAGS] |= GATE
            rows &= satisfied
            state.ticks += 1
    return rows


@kernel
def true_rows(state: State, clause: Ints, pivot: int) -> int:
    rows = 0
    for literal in clause:
        column = state.marks[variable(literal)]
        if column:
            rows |= COLUMNS[column - 1] ^ (0xFFFF if literal & 1 else 0)
        elif literal != pivot:
            return 0xFFFF
    return rows
