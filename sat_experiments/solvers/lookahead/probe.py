"""Scoring a candidate, and choosing among the best."""

from sat_experiments._jit import kernel

from ..common.backtracking import takes_tie, unassign_from
from ..common.literals import UNASSIGNED, negation, positive
from .propagate import SATISFIED, free_literals, propagate
from .state import State

FAILED = NONE = -1


@kernel
def probe(state: State, literal: int) -> int:
    """w: the clauses that the literal shortens and leaves unsatisfied. Or FAILED."""
    size = state.trail_size
    shortened = FAILED
    if propagate(state, literal):
        shortened = 0
        for clause in state.shortened[: state.shortened_count]:
            shortened += free_literals(state, clause) != SATISFIED
    unassign_from(state, size)
    return shortened


@kernel
def score(state: State, var: int) -> None:
    """A failed probe forces the other value. If that fails too, the node is a dead end."""
    literal = positive(var)
    if not state.probing:  # Jeroslow and Wang's two-sided rule.
        state.scores[var] = state.weights[literal] + state.weights[negation(literal)]
        return
    ours = probe(state, literal)
    theirs = FAILED if ours == FAILED else probe(state, negation(literal))
    if theirs == FAILED:
        state.failed = not propagate(state, negation(literal) if ours == FAILED else literal)
    else:
        state.scores[var] = state.product_weight * ours * theirs + ours + theirs


@kernel
def best_candidate(state: State) -> int:
    """A variable within H% of the best score, or NONE if probing has assigned them all."""
    run, candidates = state.run, state.candidates[: state.candidate_count]
    best = 0.0
    for var in candidates:
        if state.values[positive(var)] == UNASSIGNED:
            best = max(best, state.scores[var])
    enough = best * (1 - run.equivalence) if run.randomize else best
    chosen, ties = NONE, 0
    for var in candidates:
        if state.values[positive(var)] == UNASSIGNED and state.scores[var] >= enough:
            ties += 1
            if takes_tie(run, ties):
                chosen = var
    return chosen
