"""Rounds of subsumption and bounded variable elimination (Eén and Biere, 2005).

Each round tries the new clauses as subsumers, and then the variables that have lost a clause, the
cheapest first. When a phase runs out of candidates, the next may add more clauses for a variable.
"""

from collections.abc import Iterator
from typing import Any, Literal

from sat_experiments._jit import Int32s, Lifetime, counter, entry, kernel, vector
from sat_experiments._support.options import option

from ...common.literals import negation, positive
from ...common.sorting import sort_keys
from ..core.clauses import following
from ..core.collect import compact
from ..core.constants import READY, RUNNING
from ..core.jobs import out_of_effort
from ..core.sizes import per_variable
from ..core.trail import is_free
from ..core.watches import watches_of
from ..state import State
from ..technique import Technique, stepwise, until_ready
from .eliminate import Bounds, try_to_eliminate
from .inprocess import Inprocessing, InprocessOptions
from .occurrences import connect_occurrences, reclaim_pool, start_round
from .rewriting import propagate_unit
from .subsume import SubsumeOptions, Subsumption, subsume_with

MOST_GARBAGE = 500_000  # In words, beyond half the arena.


class EliminationOptions(InprocessOptions, SubsumeOptions):
    eliminate: bool = option(False, "Preprocess by bounded variable elimination.")
    preprocessor: Literal["minisat", "rounds"] = option(
        "minisat",
        "How `subsume` and `eliminate` run before the search: exactly as in MiniSat 2.2, where "
        "`eliminate` turns `subsume` on, or in a few rounds of bounded effort that use gates.",
    )
    eliminate_effort: float = option(
        0.1, "The rounds' ticks, as a share of the search's.", ge=0, le=1000
    )
    eliminate_first_effort: int = option(
        40, "Their ticks before the search, for each word of the clauses.", ge=0, le=10**6
    )
    eliminate_most_rounds: int = option(4, "The most rounds in one phase.", ge=1)
    eliminate_growth: int = option(
        16, "The most clauses that removing one variable may come to add.", ge=0, le=10**6
    )
    eliminate_occurrences: int = option(200, "A variable with more clauses of a sign stays.", ge=0)
    eliminate_length: int = option(100, "A variable with a longer resolvent stays.", ge=0)

    def preprocesses_as_minisat(self) -> bool:
        return self.preprocessor == "minisat" and (self.eliminate or self.subsume)


class Elimination(Technique):
    name = "eliminate"
    switches = ("subsume", "eliminate")
    part_of = Inprocessing
    rewrites = True

    options: EliminationOptions
    variables: int = counter("The variables that it eliminated.")
    subsumption: Subsumption
    bounds: Bounds
    rounds_left: int
    cursor: int  # The next clause to try as a subsumer.
    candidates: Int32s = vector(per_variable, lifetime=Lifetime.SCRATCH)  # The last goes first.
    candidate_count: int
    most_words: int  # Beyond that, the arena is compacted within a round.

    @classmethod
    def is_on(cls, options: Any) -> bool:
        # After MiniSat's preprocessor, only `inprocess` has these two run in rounds.
        in_rounds = options.inprocess or not options.preprocesses_as_minisat()
        return in_rounds and super().is_on(options)

    @property
    def is_preprocessed(self) -> bool:
        return self.options.preprocesses_as_minisat()

    def set_up(self, state: State) -> None:
        options = self.options
        self.subsumption = Subsumption(options=options)
        self.bounds = Bounds(
            occurrences=options.eliminate_occurrences, length=options.eliminate_length
        )

    def begin(self, state: State) -> None:
        lists, options = state.occurrences, self.options
        first = options.eliminate_first_effort * state.arena_size * lists.is_first_phase
        state.job_limit += int(options.eliminate_effort * lists.searched + first)
        self.rounds_left = options.eliminate_most_rounds
        begin_round(state, self)

    def run(self, state: State) -> Iterator[int]:
        return until_ready(elimination_step, state, self)


@entry
def begin_round(state: State, plan: Elimination) -> None:
    list_candidates(state, plan)


@kernel
def list_candidates(state: State, plan: Elimination) -> None:
    plan.rounds_left -= 1
    plan.cursor = count = 0
    plan.most_words = words_with_garbage(state)
    for var in range(state.variables if plan.options.eliminate else 0):
        if state.occurrences.touched[var] and is_free(state, var) and not state.frozen[var]:
            ours = len(watches_of(state, positive(var)))
            theirs = len(watches_of(state, negation(positive(var))))
            cost = min(ours * theirs + ours + theirs, 0xFFFF)
            state.keys[count] = (0xFFFF - cost) << 32 | var
            count += 1
    sort_keys(state.keys, count, 32)
    for i in range(count):
        plan.candidates[i] = state.keys[i] & 0xFFFFFFFF
    plan.candidate_count = count


@kernel
def words_with_garbage(state: State) -> int:
    return state.arena_size + state.arena_size // 2 + MOST_GARBAGE


@stepwise
def elimination_step(state: State, plan: Elimination) -> int:
    reclaim_pool(state)
    if state.propagated < state.trail_size:
        propagate_unit(state)
    elif out_of_effort(state):
        return READY
    elif plan.options.subsume and plan.cursor < state.arena_size:
        state.ticks += 1
        subsume_with(state, plan.subsumption, plan.cursor)
        plan.cursor = following(state, plan.cursor)
    elif state.arena_size > plan.most_words:  # Deleted clauses would otherwise fill the memory.
        compact(state)
        connect_occurrences(state)
        plan.cursor, plan.most_words = state.arena_size, words_with_garbage(state)
    elif plan.candidate_count:
        plan.candidate_count -= 1
        var = plan.candidates[plan.candidate_count]
        if is_free(state, var):
            plan.variables += try_to_eliminate(state, plan.bounds, var)
        state.occurrences.touched[var] = False
    elif state.occurrences.changed and plan.rounds_left:
        start_round(state)
        list_candidates(state, plan)
    else:
        if not state.occurrences.changed:
            allow_more_growth(state, plan)
        return READY
    return RUNNING


@kernel
def allow_more_growth(state: State, plan: Elimination) -> None:
    bounds, most = plan.bounds, plan.options.eliminate_growth
    if bounds.growth < most:
        bounds.growth = min(most, max(1, 2 * bounds.growth))
        for var in range(state.variables):
            state.occurrences.touched[var] = True
