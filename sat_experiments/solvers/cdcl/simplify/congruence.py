"""Congruence closure (Biere, Fazekas, Fleury and Froleyks, 2024): merge gates with equal inputs.

Two copies of one circuit are hard to tell equal by search. But if two gates compute the same
function of the same inputs, their outputs are equal, and merging those gives the next gates equal
inputs too.

The paper hashes AND, XOR and if-then-else gates. Here two gates are found by their clauses, which
are twins that differ only in the output. If the twins of two literals define them, as an AND of any
width or as any function of up to four inputs, the two are merged. That appends the rewritten
clauses to the arena, so one pass over it reaches the closure. The tests compare it with hashing.
"""

from collections.abc import Iterator

from sat_experiments._jit import Ints, counter, kernel
from sat_experiments._support.options import option

from ...common.literals import NO_LITERAL, negation, positive, value_of, variable
from ..core.clauses import GARBAGE, LEARNT, following, has_flag, literals, size
from ..core.constants import NO_CLAUSE, READY, RUNNING
from ..core.marks import clear_marks, mark, mark_literals
from ..core.proof import log_clause
from ..core.watches import blocker_of, is_binary, watched_clause, watches_of
from ..state import State
from ..technique import Technique, stepwise, until_ready
from .equivalences import add_short
from .gates import COLUMNS, partner, true_rows
from .inprocess import Inprocessing
from .occurrences import occurrences_of, reclaim_pool, signature
from .rewriting import propagate_unit
from .substitute import substitute
from .subsume import SubsumeOptions, Subsumption, subsume_with
from .twins import find_twin, odd_literal, rarest_literal, replaced_literal

PROOF_WORDS = 1000  # For the cases of one merge.


class CongruenceOptions(SubsumeOptions):
    congruence: bool = option(False, "Merge the outputs of gates that have the same inputs.")
    congruence_effort: float = option(0.02, "Its ticks, as a share of the search's.", ge=0, le=1000)
    congruence_first_effort: int = option(
        10, "Its ticks before the search, for each word of the clauses.", ge=0, le=10**6
    )
    congruence_reward: int = option(10_000, "More ticks for each merge.", ge=0, le=10**9)


class Congruence(Technique):
    name = "congruence"
    switches = ("congruence",)
    part_of = Inprocessing
    rewrites = True

    options: CongruenceOptions
    merged: int = counter("The variables that it replaced by an equivalent one.")
    subsumption: Subsumption
    cursor: int  # The next clause.
    first_new: int  # The clauses from here on come from merges.
    last_tick: int

    def set_up(self, state: State) -> None:
        self.subsumption = Subsumption(options=self.options)

    def run(self, state: State) -> Iterator[int]:
        options, lists = self.options, state.occurrences
        first = options.congruence_first_effort * state.arena_size * lists.is_first_phase
        self.last_tick = state.ticks + int(options.congruence_effort * lists.searched) + first
        self.cursor, self.first_new, before = 0, state.arena_size, state.ticks
        state.job_words = PROOF_WORDS
        yield from until_ready(congruence_step, state, self)
        state.job_words = 0
        state.job_limit += state.ticks - before  # Elimination's share stays its own.


@stepwise
def congruence_step(state: State, plan: Congruence) -> int:
    clause = plan.cursor
    reclaim_pool(state)
    if state.propagated < state.trail_size:
        propagate_unit(state)
        return RUNNING
    if clause == state.arena_size or state.ticks > plan.last_tick or state.hurried:
        return READY
    state.ticks += 1
    if clause >= plan.first_new:  # Merging leaves many clauses twice, or with a literal to spare.
        subsume_with(state, plan.subsumption, clause)
    if state.propagated < state.trail_size or state.refuted:
        return RUNNING
    if not has_flag(state, clause, LEARNT | GARBAGE):
        if size(state, clause) == 2:
            merge_if_mutual(state, plan, clause)
        else:
            merge_with_twin(state, plan, clause)
    plan.cursor = following(state, clause)
    return RUNNING


@kernel
def merge_if_mutual(state: State, plan: Congruence, clause: int) -> None:
    """A gate whose inputs have all merged is just two implications."""
    pair = literals(state, clause)
    first, second = negation(pair[0]), negation(pair[1])
    if len(watches_of(state, second)) < len(watches_of(state, first)):
        first, second = second, first
    bits = signature(pair)
    state.ticks += len(watches_of(state, first)) // 4
    for entry in watches_of(state, first):
        if not is_binary(entry) or blocker_of(entry) != bits:
            continue
        is_live = not has_flag(state, watched_clause(entry), GARBAGE)
        if is_live and partner(state, entry, first) == second:
            merge(state, plan, first, negation(second))
            return


@kernel
def merge_with_twin(state: State, plan: Congruence, clause: int) -> None:
    members = literals(state, clause)
    bits, rarest = signature(members), rarest_literal(state, members, NO_LITERAL)
    mark_literals(state, members)
    for shared in (rarest, rarest_literal(state, members, rarest)):
        entries = watches_of(state, shared)
        state.ticks += 1 + len(entries) // 4
        for i in range(len(entries)):
            other = watched_clause(entries[i])
            odd = odd_literal(state, members, bits, entries[i]) if other < clause else NO_LITERAL
            if odd == NO_LITERAL or state.ticks > plan.last_tick:
                continue
            own = replaced_literal(members, literals(state, other), odd)
            if shared == rarest or own == rarest:
                clear_marks(state)
                if are_congruent(state, own, odd):
                    merge(state, plan, own, odd)
                    return
                mark_literals(state, members)
    clear_marks(state)


@kernel
def are_congruent(state: State, first: int, second: int) -> bool:
    """Whether the clauses that they have in common define them."""
    if occurrences_of(state, variable(second)) < occurrences_of(state, variable(first)):
        first, second = second, first
    count = 0
    for sign in (1, 0):
        before = count
        for entry in watches_of(state, first ^ sign):
            clause = watched_clause(entry)
            if has_flag(state, clause, GARBAGE):
                continue
            if find_twin(state, clause, first ^ sign, second ^ sign) != NO_CLAUSE:
                state.keys[count] = clause << 1 | sign
                count += 1
        if count == before:
            return False
    common = state.keys[:count]
    return define_and(state, common, first) or define_table(state, common, first, second)


@kernel
def define_and(state: State, common: Ints, output: int) -> bool:
    """Without the output, the binary clauses are units that falsify another clause."""
    for key in common:
        if size(state, key >> 1) == 2:
            pair = literals(state, key >> 1)
            unit = pair[0] ^ pair[1] ^ output ^ key & 1
            if not state.marks[variable(unit)]:
                mark(state, variable(unit), value_of(unit))
    found = False
    for key in common:
        false = 0
        for literal in literals(state, key >> 1):
            false += state.marks[variable(literal)] == -value_of(literal)
        found |= false == size(state, key >> 1) - 1
    clear_marks(state)
    return found


@kernel
def define_table(state: State, common: Ints, output: int, other: int) -> bool:
    """Without the output, no values of the first four inputs satisfy all the clauses."""
    rows = 0xFFFF
    for key in common:
        for literal in literals(state, key >> 1):
            var = variable(literal)
            if (
                var != variable(output)
                and not state.marks[var]
                and state.marked_size < len(COLUMNS)
            ):
                mark(state, var, state.marked_size + 1)
        rows &= true_rows(state, literals(state, key >> 1), output ^ key & 1)
    if rows == 0 and state.proof.enabled:
        log_cases(state, negation(output), other)
        log_cases(state, output, negation(other))
    clear_marks(state)
    return rows == 0


@kernel
def log_cases(state: State, first: int, second: int) -> None:
    """Lemmas over the marked inputs, after which this binary clause follows by propagation."""
    lemma = state.learnt
    lemma[0], lemma[1] = first, second
    for depth in range(state.marked_size, 0, -1):
        for case in range(1 << depth):
            for i in range(depth):
                lemma[2 + i] = positive(state.marked[i]) | case >> i & 1
            log_clause(state.proof, lemma[: 2 + depth])


@kernel
def merge(state: State, plan: Congruence, old: int, new: int) -> None:
    if state.frozen[variable(old)] or (
        occurrences_of(state, variable(new)) < occurrences_of(state, variable(old))
        and not state.frozen[variable(new)]
    ):
        old, new = new, old
    if state.frozen[variable(old)]:
        return
    add_short(state, old, negation(new))
    add_short(state, negation(old), new)
    substitute(state, old, new)
    plan.merged += 1
    plan.last_tick += plan.options.congruence_reward
