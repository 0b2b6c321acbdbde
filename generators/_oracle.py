"""Deciding a draw while generating."""

from sat_experiments import Formula, solve


def satisfiable(formula: Formula, conflicts: int) -> tuple[bool | None, int]:
    """The answer, or None at the limit, and the conflicts spent.

    PySAT's MiniSat decides, so that a change to our own solver changes no generated instance.
    """
    result = solve(formula, "minisat22", conflict_limit=conflicts)
    return {"SAT": True, "UNSAT": False}.get(result.status), result.conflicts or 0
