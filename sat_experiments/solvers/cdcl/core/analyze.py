"""Conflict analysis: from a falsified clause to a learnt one, in `state.learnt`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sat_experiments._jit import (
    CHECKING,
    Ints,
    kernel,
    prefetch,
)

from ...common.literals import FALSE, negation, variable
from ..heuristics.bump import bump_marked, mark_reason_side
from ..heuristics.reduce import bump_clause
from ..heuristics.tiers import note_use
from .clauses import LEARNT, SIZE, has_flag, literals
from .constants import NO_CLAUSE
from .marks import SEEN, add_to_learnt, clear_marks, learnt_literals, mark
from .minimize import minimize

if TYPE_CHECKING:
    from ..state import State


@kernel
def analyze(state: State, conflict: int, bump: bool) -> None:
    """Resolve back to the first UIP, whose negation comes first in the clause, and minimise."""
    state.learnt_size = 1
    clause, position, unresolved = conflict, state.trail_size, 0
    while True:
        if bump and has_flag(state, clause, LEARNT):
            if state.tiers.enabled:
                note_use(state, clause)
            if state.reduction.bumps:
                bump_clause(state, clause)
        for literal in literals(state, clause):
            var = variable(literal)
            if CHECKING:
                assert state.values[literal] == FALSE or state.marks[var], "a reason is not unit"
            if state.marks[var] or state.levels[var] == 0:
                continue
            mark(state, var, SEEN)
            prefetch(state.arena, state.reasons[var] + SIZE)  # To resolve with, or to minimise.
            if state.levels[var] == state.level:
                unresolved += 1
            else:
                add_to_learnt(state, literal)
        position -= 1
        while not state.marks[variable(state.trail[position])]:
            position -= 1
        unresolved -= 1
        if unresolved == 0:
            break
        clause = state.reasons[variable(state.trail[position])]
    state.learnt[0] = negation(state.trail[position])
    if state.minimize:
        minimize(state)
    if bump:
        if state.bump_reasons and (state.bump_reasons_focused or not state.modes.queued):
            mark_reason_side(state)
        if not state.hooks.rescore:
            bump_marked(state)
    state.hooks.conflict_size = state.marked_size
    clear_marks(state)


@kernel
def analyze_to_decisions(state: State, falsified: Ints) -> None:
    """Learn the negations of the decisions that falsify these literals, the latest first."""
    state.learnt_size = 0
    mark_unfixed(state, falsified)
    start = state.level_starts[0] if state.level else state.trail_size
    for position in range(state.trail_size - 1, start - 1, -1):
        literal = state.trail[position]
        if state.marks[variable(literal)]:
            reason = state.reasons[variable(literal)]
            if reason == NO_CLAUSE:
                add_to_learnt(state, negation(literal))
            else:
                mark_unfixed(state, literals(state, reason))
    clear_marks(state)


@kernel
def mark_unfixed(state: State, given: Ints) -> None:
    for literal in given:
        var = variable(literal)
        if not state.marks[var] and state.levels[var] > 0:
            mark(state, var, SEEN)


@kernel
def jump_level(state: State) -> int:
    """The level at which the learnt clause is unit. A literal of that level moves second."""
    learnt = learnt_literals(state)
    if len(learnt) == 1:
        return 0
    best = 1
    for i in range(2, len(learnt)):
        if state.levels[variable(learnt[i])] > state.levels[variable(learnt[best])]:
            best = i
    learnt[1], learnt[best] = learnt[best], learnt[1]
    return state.levels[variable(learnt[1])]
