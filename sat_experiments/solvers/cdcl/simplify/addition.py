"""Bounded variable addition (Manthey, Heule and Biere, 2012), before the search.

Suppose that the formula has the clause (a R) for each of m literals a and each of n remainders R.
With a new variable x, the m clauses (a x) and the n clauses (R ¬x) can stand for those m × n. So a
pairwise at-most-one constraint shrinks, and the search can learn clauses about a whole group.

The literals are chosen greedily. A tie goes to the one that is joined to the first by the most
paths of three clauses (Haberlandt, Green and Heule, 2023), which finds the same groups in a
shuffled formula. The tests eliminate the new variables again, and compare the clauses.
"""

from collections.abc import Iterator

from sat_experiments._jit import Int32s, Int64s, Lifetime, counter, kernel, vector
from sat_experiments._support.options import Options, option

from ...common.literals import NO_LITERAL, negation, positive, variable
from ...common.sorting import sort_keys
from ..core.clauses import HEADER, literals
from ..core.constants import NO_CLAUSE, READY, RUNNING
from ..core.marks import add_to_learnt, clear_marks, mark_literals
from ..core.sizes import per_literal, per_variable
from ..core.trail import is_free
from ..core.variables import new_variable
from ..core.watches import watched_clause, watches_of
from ..state import State
from ..technique import Technique, stepwise, until_ready
from .inprocess import Inprocessing
from .occurrences import live_occurrences, occurrences_of, signature, start_round
from .rewriting import add_derived, remove
from .twins import find_twin, odd_literal, rarest_literal, replaced_literal

LOW = 0xFFFFFFFF


class AdditionOptions(Options):
    bva: bool = option(False, "Preprocess by bounded variable addition.")
    bva_effort: int = option(10, "Its ticks for each word of the clauses.", ge=0, le=10**6)
    bva_reward: int = option(500, "More ticks for each clause that it saves.", ge=0, le=10**6)
    bva_saving: int = option(4, "The fewest clauses that a new variable must save.", ge=1)
    bva_paths: int = option(100_000, "The most paths that it counts to break ties.", ge=0)


class Addition(Technique):
    name = "bva"
    switches = ("bva",)
    in_modern = False  # It gains nothing over the competition files.
    part_of = Inprocessing
    rewrites = True

    options: AdditionOptions
    variables: int = counter("The variables that it added.")
    saved: int = counter("The clauses that they saved.")
    last_tick: int
    is_changed: bool  # In this round over the literals.
    candidates: Int32s = vector(per_literal, lifetime=Lifetime.SCRATCH)  # The last goes first.
    candidate_count: int
    # The group being built. A row is a clause of its first literal, known by its place in the list.
    group: Int32s = vector(per_variable, lifetime=Lifetime.SCRATCH)
    group_size: int
    widths: Int32s = vector(  # By row: it has twins for so many of the group's literals.
        lambda room: room.arena // HEADER, lifetime=Lifetime.SCRATCH, used=lambda plan: 0
    )
    pair_count: int  # In `State.keys`: a row, and a literal for which it has a twin.
    tallies: Int32s = vector(per_literal, fill=0, lifetime=Lifetime.SCRATCH)
    paths: Int64s = vector(per_variable, fill=0, lifetime=Lifetime.SCRATCH)  # Of two clauses.

    def run(self, state: State) -> Iterator[int]:
        # A user's function would see other numbers for the variables that later calls add.
        would_renumber = state.hooks.active and state.extension.restorable
        if would_renumber or not state.occurrences.is_first_phase:
            return
        self.last_tick = state.ticks + self.options.bva_effort * state.arena_size
        self.is_changed = True
        yield from until_ready(addition_step, state, self)
        state.job_variables = 0


@stepwise
def addition_step(state: State, plan: Addition) -> int:
    if state.ticks > plan.last_tick or state.hurried:
        return READY
    if plan.candidate_count:
        plan.candidate_count -= 1
        try_to_add(state, plan, plan.candidates[plan.candidate_count])
    elif plan.is_changed:
        list_candidates(state, plan)
    else:
        return READY
    return RUNNING


@kernel
def list_candidates(state: State, plan: Addition) -> None:
    """The commonest literals go first."""
    start_round(state)
    count, plan.is_changed = 0, False
    for literal in range(2 * state.variables):
        if len(watches_of(state, literal)) > 2:
            state.keys[count] = len(watches_of(state, literal)) << 32 | literal
            count += 1
    sort_keys(state.keys, count, 32)
    for i in range(count):
        plan.candidates[i] = state.keys[i] & LOW
    plan.candidate_count = count


@kernel
def try_to_add(state: State, plan: Addition, first: int) -> None:
    rows = len(live_occurrences(state, first))
    if rows < 3 or not is_free(state, variable(first)):
        return
    list_pairs(state, plan, first)
    saving = grow_group(state, plan, first, False)
    if saving < plan.options.bva_saving:
        return
    if not state.job_variables:  # Room for more variables costs memory, so it is asked for late.
        state.job_variables = 1
        plan.candidate_count += 1
        return
    # Ties are costly to break, so that is done only now that the group is known to pay.
    if count_paths(state, plan, first, 0) <= plan.options.bva_paths:
        list_pairs(state, plan, first)
        count_paths(state, plan, first, 1)
        saving = grow_group(state, plan, first, True)
        count_paths(state, plan, first, -1)
    if saving >= plan.options.bva_saving:
        replace_group(state, plan)


@kernel
def list_pairs(state: State, plan: Addition, first: int) -> None:
    rows, count = watches_of(state, first), 0
    for row in range(len(rows)):
        plan.widths[row] = 1
        if state.ticks > plan.last_tick:
            continue
        members, start = literals(state, watched_clause(rows[row])), count
        bits, entries = signature(members), watches_of(state, rarest_literal(state, members, first))
        state.ticks += 2 + len(entries) // 4
        mark_literals(state, members)
        for entry in entries:
            odd = odd_literal(state, members, bits, entry)
            if odd == NO_LITERAL or plan.tallies[odd] or count == state.arena_size // 2:
                continue
            if replaced_literal(members, literals(state, watched_clause(entry)), odd) == first:
                state.keys[count], plan.tallies[odd] = row << 32 | odd, 1
                count += 1
        clear_marks(state)
        for pair in state.keys[start:count]:
            plan.tallies[pair & LOW] = 0
    plan.pair_count = count


@kernel
def grow_group(state: State, plan: Addition, first: int, by_paths: bool) -> int:
    """Add literals while that saves more clauses. Return how many."""
    plan.group[0], plan.group_size, saving = first, 1, -1
    while True:
        best, rows = best_literal(state, plan, by_paths)
        if (plan.group_size + 1) * (rows - 1) - rows <= saving or state.ticks > plan.last_tick:
            return saving
        saving = (plan.group_size + 1) * (rows - 1) - rows
        plan.group[plan.group_size] = best
        plan.group_size += 1
        pairs, kept = state.keys[: plan.pair_count], 0
        for pair in pairs:
            plan.widths[pair >> 32] += pair & LOW == best
        for pair in pairs:
            pairs[kept] = pair
            kept += plan.widths[pair >> 32] == plan.group_size and pair >> 1 & LOW >> 1 != best >> 1
        plan.pair_count = kept


@kernel
def best_literal(state: State, plan: Addition, by_paths: bool) -> tuple[int, int]:
    """The one with twins in the most rows, and their number."""
    pairs, tallies, most = state.keys[: plan.pair_count], plan.tallies, 0
    state.ticks += len(pairs)
    for pair in pairs:
        tallies[pair & LOW] += 1
        most = max(most, tallies[pair & LOW])
    best, highest = NO_LITERAL, -1
    for pair in pairs:
        if tallies[pair & LOW] == most:
            paths = paths_to(state, plan, pair & LOW) if by_paths else 0
            if paths > highest:
                best, highest = pair & LOW, paths
        tallies[pair & LOW] = 0
    return best, most


@kernel
def count_paths(state: State, plan: Addition, start: int, step: int) -> int:
    """Add `step` for each path of two clauses from this variable. Return about how many."""
    total = 0
    for literal in (start, negation(start)):
        for entry in live_occurrences(state, literal):
            for middle in literals(state, watched_clause(entry)):
                if middle != literal:
                    total += occurrences_of(state, variable(middle))
                    if step:
                        add_paths(state, plan, middle, step)
    return total


@kernel
def add_paths(state: State, plan: Addition, middle: int, step: int) -> None:
    for literal in (middle, negation(middle)):
        for entry in live_occurrences(state, literal):
            for end in literals(state, watched_clause(entry)):
                plan.paths[variable(end)] += step * (end != literal)


@kernel
def paths_to(state: State, plan: Addition, end: int) -> int:
    total = 0
    for literal in (end, negation(end)):
        for entry in live_occurrences(state, literal):
            for before in literals(state, watched_clause(entry)):
                total += plan.paths[variable(before)] * (before != literal)
    return total


@kernel
def replace_group(state: State, plan: Addition) -> None:
    """The new variable comes first in its clauses, as a proof needs."""
    new, group, before = positive(new_variable(state)), plan.group, state.problem_clauses
    entries, count = watches_of(state, group[0]), 0
    for row in range(len(entries)):
        state.keys[count] = watched_clause(entries[row])
        count += plan.widths[row] == plan.group_size
    for literal in group[: plan.group_size]:
        state.learnt[0], state.learnt[1], state.learnt_size = new, literal, 2
        add_derived(state)
    for clause in state.keys[:count]:
        state.learnt[0], state.learnt_size = negation(new), 1
        for literal in literals(state, clause):
            if literal != group[0]:
                add_to_learnt(state, literal)
        add_derived(state)
    for clause in state.keys[:count]:
        for literal in group[1 : plan.group_size]:
            twin = find_twin(state, clause, group[0], literal)
            if twin != NO_CLAUSE:  # The row may be there twice.
                remove(state, twin)
        remove(state, clause)
    plan.variables += 1
    plan.saved += before - state.problem_clauses
    plan.last_tick += plan.options.bva_reward * (before - state.problem_clauses)
    plan.is_changed = True
