"""All-different, by Régin's method: a value stays only if some perfect matching uses it."""

from sat_experiments._jit import Ints, kernel

from ..common.backtracking import assign
from ..common.lists import members
from ..common.literals import FALSE, NO_LITERAL, TRUE, UNASSIGNED, negation
from .state import State

NONE = -1


@kernel
def filter_table(state: State, table: int) -> bool:
    """False if the rows cannot all take different columns. The last matching is the first guess."""
    matching = state.matching
    first, last = matching.offsets[table], matching.offsets[table + 1]
    column_of, row_of = matching.column_of[first:last], matching.row_of[first:last]
    cells, size = members(matching.tables, table), last - first
    for row in range(size):
        if column_of[row] != NONE and not is_possible(state, cells[row * size + column_of[row]]):
            row_of[column_of[row]] = NONE
            column_of[row] = NONE
    for row in range(size):
        if column_of[row] == NONE and not augment(state, cells, row, column_of, row_of):
            return False
    count = 0
    for row in range(size):
        if state.values[cells[row * size + column_of[row]]] != TRUE:
            matching.rows[count] = row
            count += 1
    rows = matching.rows[:count]
    state.run.ticks += size + count * count
    if find_components(state, cells, rows, column_of) > 1:
        for row in rows:
            for other in rows:
                literal = cells[row * size + column_of[other]]
                apart = matching.component[row] != matching.component[other]
                if apart and literal != NO_LITERAL and state.values[literal] == UNASSIGNED:
                    assign(state, negation(literal))
    return True


@kernel
def is_possible(state: State, literal: int) -> bool:
    return literal != NO_LITERAL and state.values[literal] != FALSE


@kernel
def augment(state: State, cells: Ints, start: int, column_of: Ints, row_of: Ints) -> bool:
    """Match one more row, moving others along a shortest path to a free column."""
    queue, came_from, size = state.matching.stack, state.matching.came_from, len(row_of)
    for column in range(size):
        came_from[column] = NONE
    queue[0], head, tail = start, 0, 1
    while head < tail:
        row = queue[head]
        head += 1
        state.run.ticks += size
        for column in range(size):
            if came_from[column] != NONE or not is_possible(state, cells[row * size + column]):
                continue
            came_from[column] = row
            if row_of[column] == NONE:
                shift_along(came_from, column, column_of, row_of)
                return True
            queue[tail] = row_of[column]
            tail += 1
    return False


@kernel
def shift_along(came_from: Ints, column: int, column_of: Ints, row_of: Ints) -> None:
    while column != NONE:
        row = came_from[column]
        freed = column_of[row]
        column_of[row], row_of[column] = column, row
        column = freed


@kernel
def find_components(state: State, cells: Ints, rows: Ints, column_of: Ints) -> int:
    """Row a leads to row b if it could take b's column. Rows that lead to each other can swap."""
    matching, count = state.matching, 0
    for row in rows:
        matching.component[row] = matching.forward[row] = NONE
    for root in rows:
        if matching.component[root] == NONE:
            spread(state, cells, rows, column_of, root, True)
            spread(state, cells, rows, column_of, root, False)
            count += 1
    return count


@kernel
def spread(
    state: State, cells: Ints, rows: Ints, column_of: Ints, root: int, forwards: bool
) -> None:
    """Label what the root leads to; then, of those, what leads back is its component."""
    matching, size = state.matching, len(column_of)
    labels = matching.forward if forwards else matching.component
    labels[root], matching.stack[0], head, tail = root, root, 0, 1
    while head < tail < len(rows):
        row = matching.stack[head]
        head += 1
        for other in rows:
            if labels[other] == root or matching.component[other] != NONE:
                continue
            if forwards:
                linked = is_possible(state, cells[row * size + column_of[other]])
            else:
                cell = cells[other * size + column_of[row]]
                linked = matching.forward[other] == root and is_possible(state, cell)
            if linked:
                labels[other], matching.stack[tail] = root, other
                tail += 1
