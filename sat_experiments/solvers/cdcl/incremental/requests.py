"""What a caller asks: new clauses, and a call's assumptions. Both are in the user's numbers."""

from sat_experiments._jit import Int8s, Int32s, Ints, Struct, entry, kernel, vector

from ...common.literals import value_of, variable
from ..core.assumptions import ASSUMED, PINNED
from ..core.clauses import HEADER
from ..core.constants import NO_CLAUSE
from ..core.given import given_clause, inner_literal
from ..core.load import read_clause
from ..core.propagate import propagate
from ..core.room import words_needed
from ..core.sizes import per_variable
from ..core.trail import backtrack
from ..core.variables import map_given_variables
from ..state import State
from .adding import add_to_search
from .restore import reactivate, restore_clauses


class Requests(Struct):
    was_restored: Int8s = vector(per_variable, fill=False)  # Because the caller named it.


@entry
def highest_variable(numbers: Int32s, zeros: int) -> int:
    """-1 unless there are exactly so many zeros."""
    highest = 0
    for number in numbers:
        highest = max(highest, abs(number))
        zeros -= number == 0
    return -1 if zeros else highest


@kernel
def words_to_add(state: State, clauses: int, literals: int) -> int:
    """At most. A restored clause takes less than twice the words that it had on the stack."""
    return HEADER * clauses + literals + 2 * state.extension.size


@kernel
def has_room(state: State, variables: int, words: int) -> bool:
    new = variables - state.given.mapped
    fits = state.variables + new <= len(state.levels)
    return fits and words_needed(state) + new + words <= len(state.arena)


@entry
def take_clauses(state: State, requests: Requests, numbers: Int32s, variables: int) -> bool:
    """Each clause is closed by 0. False if there is no room. The first ones still need `load`."""
    given, clauses = state.given, 0
    for number in numbers:
        clauses += number == 0
    start = end = given.offsets[given.clauses]
    if (
        given.clauses + clauses >= len(given.offsets)
        or end + len(numbers) > len(given.literals)
        or not has_room(state, variables, words_to_add(state, clauses, len(numbers)))
    ):
        return False
    for number in numbers:
        if number:
            given.literals[end] = number
            end += 1
        else:
            given.clauses += 1
            given.offsets[given.clauses] = end
    name_variables(state, requests, given.literals[start:end], variables)
    if given.loaded:
        add_given_clauses(state)
    else:
        backtrack(state, 0, True)
    return True


@kernel
def add_given_clauses(state: State) -> None:
    given, reduction = state.given, state.reduction
    for index in range(given.loaded, given.clauses):
        if read_clause(state, given_clause(given, index)):
            add_to_search(state)
    given.loaded = given.clauses
    reduction.limit = max(reduction.limit, max(1, state.problem_clauses) * reduction.fraction)
    if state.level == 0 and propagate(state) != NO_CLAUSE:
        state.refuted = True


@kernel
def name_variables(state: State, requests: Requests, numbers: Ints, variables: int) -> None:
    """Make the new ones, and restore those that are eliminated."""
    given, eliminated = state.given, state.eliminated_count
    given.variables = variables
    map_given_variables(state)
    for search in (state.restarts.search, state.hooks.search):
        search.variables, search.clauses = max(search.variables, variables), given.clauses
    for number in numbers[: len(numbers) if eliminated else 0]:
        var = given.inner[abs(number) - 1]
        if state.eliminated[var]:
            reactivate(state, var)
            # One that is named again and again is not worth eliminating.
            state.frozen[var] |= PINNED * requests.was_restored[var]
            requests.was_restored[var] = True
    if state.eliminated_count < eliminated:
        restore_clauses(state)


@entry
def assume(state: State, requests: Requests, numbers: Int32s, variables: int) -> bool:
    """False if there is no room. The trail stays as far as it agrees with these assumptions."""
    if len(numbers) > len(state.assumptions):
        return False
    if not has_room(state, variables, words_to_add(state, 0, 0)):
        return False
    state.calls += 1
    name_variables(state, requests, numbers, variables)
    old, shared = state.assumptions[: state.assumption_count], 0
    while shared < min(len(old), len(numbers)):
        if old[shared] != inner_literal(state.given, numbers[shared]):
            break
        shared += 1
    if state.before_search:
        backtrack(state, 0, True)
    if shared == len(old) == len(numbers):
        return True
    backtrack(state, shared, True)
    for literal in old:
        state.frozen[variable(literal)] &= ~ASSUMED
    for i in range(len(numbers)):
        state.assumptions[i] = literal = inner_literal(state.given, numbers[i])
        state.frozen[variable(literal)] |= ASSUMED
    state.assumption_count = len(numbers)
    return True


@entry
def force_phases(state: State) -> None:
    """To the literals that were just assumed. An eliminated variable could not follow one."""
    backtrack(state, 0, True)
    for literal in state.assumptions[: state.assumption_count]:
        state.phases.forced[variable(literal)] = value_of(literal)
        state.frozen[variable(literal)] |= PINNED
