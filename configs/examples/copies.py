"""The solver's own heuristics, written as a user would. Each makes the very same search."""

from sat_experiments.policies import Clause, Search, saved_phase, scale_scores, score, set_score


def vsids(search: Search, decay: float = 0.95) -> None:
    """For `rescore`. Raising the increment does the same as lowering every score."""
    increment = search.memory[0] or 1.0
    for variable in search.conflict_variables:
        bumped = score(search, variable) + increment
        if bumped > 1e100:
            scale_scores(search, 1e-100)
            bumped, increment = bumped * 1e-100, increment * 1e-100
        set_score(search, variable, bumped)
    search.memory[0] = increment / decay


def last_value(search: Search, variable: int) -> bool:
    """For `phase`."""
    return saved_phase(search, variable)


def most_active(search: Search, clause: Clause) -> float:
    """For `keep`."""
    return clause.activity
