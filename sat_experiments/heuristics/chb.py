"""Conflict-history branching.

Liang, Ganesh, Poupart and Czarnecki: Exponential Recency Weighted Average Branching Heuristic for
SAT Solvers (2016). After each round of propagation, its variables are rewarded by how lately each
was in a conflict.
"""

from sat_experiments.policies import Search, score, set_score, variable_memory


def rescore(
    search: Search, step: float = 0.4, step_drop: float = 1e-6, least_step: float = 0.06
) -> None:
    conflicts = search.conflicts - 1  # The reward comes before this conflict is counted.
    _reward(search, conflicts, 1.0, max(least_step, step - step_drop * conflicts))
    last_conflict = variable_memory(search, 0)
    for variable in search.conflict_variables:
        last_conflict[variable] = search.conflicts


def decide(
    search: Search, step: float = 0.4, step_drop: float = 1e-6, least_step: float = 0.06
) -> int:
    """A round with no conflict earns a little less. The scores then choose."""
    _reward(search, search.conflicts, 0.9, max(least_step, step - step_drop * search.conflicts))
    return 0


def _reward(search: Search, conflicts: int, multiplier: float, alpha: float) -> None:
    last_conflict = variable_memory(search, 0)
    for literal in search.newly_assigned:
        variable = abs(literal)
        reward = multiplier / (conflicts - last_conflict[variable] + 1)
        set_score(search, variable, (1 - alpha) * score(search, variable) + alpha * reward)
