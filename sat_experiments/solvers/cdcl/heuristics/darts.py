"""Darts (Dickerson and Sandholm): random paths from the root, each kept as a clause."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, Self

import numpy as np

from sat_experiments._jit import Int32s, kernel
from sat_experiments._support.options import Options, option

from ...common.literals import FALSE, TRUE, with_value
from ...common.randomness import below
from ...interface import Task
from ..core.analyze import analyze, analyze_to_decisions, jump_level
from ..core.assumptions import assume_next, assumption_due
from ..core.clauses import literals
from ..core.constants import NO_CLAUSE, RUNNING, SATISFIABLE, UNSATISFIABLE
from ..core.lbd import count_levels
from ..core.learn import add_learnt
from ..core.marks import learnt_literals
from ..core.propagate import propagate
from ..core.technique import Technique
from ..core.trail import assign, assign_decision, backtrack, is_free

if TYPE_CHECKING:
    from ..options import CdclOptions
    from ..state import State

POLARITIES = ("random", "saved", "negative", "positive")
RANDOM, SAVED, NEGATIVE, POSITIVE = range(4)


class DartOptions(Options):
    darts: int = option(0, "Darts to throw before the search.", ge=0)
    dart_polarity: Literal["random", "saved", "negative", "positive"] = option(
        "random", "The value that a dart gives its variables."
    )
    dart_clause: Literal["uip", "decisions"] = option(
        "uip", "Keep the minimised first-UIP clause, or the decisions that caused the conflict."
    )
    dart_bump: bool = option(True, "Darts bump activities, as conflicts do.")
    dart_save_phases: bool = option(True, "Darts leave their values as the saved phases.")
    dart_deletable: bool = option(False, "Darts are learnt clauses, which reduction may delete.")
    dart_raises_limit: bool = option(
        True, "Darts count among the clauses that set the limit on learnt clauses."
    )


class Darts(Technique):
    wanted: int
    thrown: int
    literals: int
    order: Int32s  # A permutation of the variables.
    polarity: int
    bump: bool
    save_phases: bool
    decisions_only: bool
    deletable: bool
    raise_limit: bool

    @classmethod
    def new(cls, task: Task, options: CdclOptions) -> Self:
        variables = task.formula.variables
        return cls(
            wanted=options.darts,
            order=np.arange(variables if options.darts else 0, dtype=np.int32),
            polarity=POLARITIES.index(options.dart_polarity),
            bump=options.dart_bump,
            save_phases=options.dart_save_phases,
            decisions_only=options.dart_clause == "decisions",
            deletable=options.dart_deletable,
            raise_limit=options.dart_raises_limit,
        )


@kernel
def dart_due(state: State) -> bool:
    return state.darts.thrown < state.darts.wanted


@kernel
def throw_dart(state: State) -> int:
    """Decide at random from level 0 until a conflict. A dart that meets none is a model."""
    darts, order = state.darts, state.darts.order
    drawn, conflict = 0, NO_CLAUSE
    while conflict == NO_CLAUSE:
        if assumption_due(state):
            if not assume_next(state):
                return UNSATISFIABLE
        elif drawn == len(order):
            return SATISFIABLE
        else:
            # One step of a Fisher-Yates shuffle: uniform over the variables not yet drawn.
            chosen = drawn + below(state.random, len(order) - drawn)
            var = order[chosen]
            order[chosen], order[drawn] = order[drawn], var
            drawn += 1
            if is_free(state, var):
                state.decisions += 1
                assign_decision(state, with_value(var, dart_value(state, var)))
        conflict = propagate(state)
    state.ticks += drawn
    state.conflicts += 1
    keep_dart(state, conflict)
    darts.thrown += 1
    return RUNNING


@kernel
def dart_value(state: State, var: int) -> int:
    polarity = state.darts.polarity
    if polarity == RANDOM:
        return TRUE if below(state.random, 2) else FALSE
    if polarity == SAVED:
        return state.phases.saved[var]
    return FALSE if polarity == NEGATIVE else TRUE


@kernel
def keep_dart(state: State, conflict: int) -> None:
    darts = state.darts
    analyze(state, conflict, darts.bump)
    if darts.decisions_only:
        analyze_to_decisions(state, literals(state, conflict))
    jump_level(state)
    lbd = count_levels(state, learnt_literals(state))
    backtrack(state, 0, darts.save_phases)
    darts.literals += state.learnt_size
    if add_learnt(state, darts.deletable, lbd) == NO_CLAUSE:
        assign(state, state.learnt[0], NO_CLAUSE)
    elif darts.raise_limit:
        state.reduction.limit += state.reduction.fraction
