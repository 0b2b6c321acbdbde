"""Lucky assignments, as in Kissat: a few cheap tries at a model, before any other work.

Each try decides the variables in their order, or in the reverse, all at their first phase or all at
the opposite one. It gives up where neither value of a variable survives propagation.
"""

from collections.abc import Iterator
from typing import Any

from sat_experiments._jit import counter, entry, kernel
from sat_experiments._support.options import Options, option

from ...common.literals import negation, with_value
from ..core.constants import NEVER, NO_CLAUSE, SATISFIABLE
from ..core.jobs import finish_job, out_of_effort, start_job
from ..core.propagate import propagate
from ..core.trail import assign_decision, backtrack, is_free
from ..state import State
from ..technique import Technique


class LuckyOptions(Options):
    lucky: bool = option(False, "Try a few simple assignments before the search.")
    lucky_effort: int = option(1, "One try's ticks for each word of the clauses.", ge=0, le=10**6)


class Lucky(Technique):
    name = "lucky"
    switches = ("lucky",)
    before_search = rewrites = True
    keeps_models = False  # It looks for any model, whatever the caller assumes or prefers.

    options: LuckyOptions
    models: int = counter("1 if it found a model.")

    @classmethod
    def is_on(cls, options: Any) -> bool:
        steered = any(options.has(hook) for hook in ("guide", "decide", "phase"))
        return super().is_on(options) and not steered

    def set_up(self, state: State) -> None:
        self.next_conflict = 0

    def run(self, state: State) -> Iterator[int]:
        self.next_conflict = NEVER
        for sign in (1, -1):
            for backward in (False, True):
                if try_luck(state, self, sign, backward):
                    self.models = 1
                    yield SATISFIABLE


@entry
def try_luck(state: State, plan: Lucky, sign: int, backward: bool) -> bool:
    start_job(state, plan.options.lucky_effort * state.arena_size + 1000)
    found = True
    for i in range(state.variables):
        var = state.variables - 1 - i if backward else i
        if is_free(state, var):
            literal = with_value(var, sign * state.phases.saved[var])
            found = survives(state, literal) or survives(state, negation(literal))
            if not found or out_of_effort(state):
                backtrack(state, 0, False)
                found = False
                break
    finish_job(state)
    return found


@kernel
def survives(state: State, literal: int) -> bool:
    assign_decision(state, literal)
    if propagate(state) == NO_CLAUSE:
        return True
    backtrack(state, state.level - 1, False)
    return False
