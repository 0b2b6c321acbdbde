"""PySAT's solvers, as baselines."""

from concurrent.futures import ThreadPoolExecutor, wait
from importlib.metadata import version
from typing import Any

from .interface import COUNTERS, Result, Solver, SolverOptions, Status, Task

_INTERRUPTIBLE = {
    "minisat22": "MiniSat 2.2, without preprocessing",
    "glucose3": "Glucose 3.0",
    "glucose4": "Glucose 4.1",
    "glucose42": "Glucose 4.2.1",
    "maplechrono": "MapleLCMDistChronoBT",
}
_UNINTERRUPTIBLE = {
    "cadical153": "CaDiCaL 1.5.3",
    "cadical195": "CaDiCaL 1.9.5",
    "kissat404": "Kissat 4.0.4 (it reports no counters)",
}


def _solve(name: str, task: Task) -> Result:
    from pysat.solvers import Solver as PySat

    with PySat(name=name) as solver:
        for clause in task.formula:
            solver.add_clause(clause)
        if task.conflict_limit:
            solver.conf_budget(task.conflict_limit)
        with task.clock:
            if name in _INTERRUPTIBLE:
                answer = _solve_watched(solver, task)
            elif task.conflict_limit:
                answer = solver.solve_limited(list(task.assumptions))
            else:
                answer = solver.solve(list(task.assumptions))
        undecided: Status = "TIMEOUT" if task.clock.expired() else "LIMIT"
        core = solver.get_core() if answer is False and task.assumptions else None
        return Result(
            undecided if answer is None else "SAT" if answer else "UNSAT",
            _whole_model(solver.get_model(), task) if answer else None,
            core=(core or []) if answer is False else None,
            **_counters(name, solver),
        )


def _solve_watched(solver: Any, task: Task) -> Any:
    """Solve on another thread, so that this one sees the clock and Ctrl-C."""
    with ThreadPoolExecutor(1) as thread:
        answer = thread.submit(solver.solve_limited, list(task.assumptions), expect_interrupt=True)
        try:
            while not (wait([answer], 0.02).done or task.clock.expired()):
                pass
        finally:
            solver.interrupt()
        return answer.result()


def _whole_model(model: list[int] | None, task: Task) -> list[int]:
    """PySAT stops at the last variable that a clause names."""
    known = (model or [])[: task.formula.variables]
    return known + [-number for number in range(len(known) + 1, task.formula.variables + 1)]


def _counters(name: str, solver: Any) -> dict[str, Any]:
    if name.startswith("kissat"):
        return {}
    counters = {key: solver.accum_stats()[key] for key in COUNTERS}
    if name in _INTERRUPTIBLE:  # MiniSat and its heirs count the first start as a restart.
        counters["restarts"] = max(0, counters["restarts"] - 1)
    return counters


def _baseline(name: str, summary: str) -> Solver[SolverOptions]:
    def solve(task: Task, options: SolverOptions) -> Result:
        return _solve(name, task)

    features = (
        {"conflict_limit"} if name.startswith("kissat") else {"assumptions", "conflict_limit"}
    )
    if name in _INTERRUPTIBLE:
        features.add("interruption")
    return Solver(
        name,
        f"{summary}, through PySAT.",
        SolverOptions,
        solve,
        depends_on=lambda options: f"python-sat {version('python-sat')}",
        features=lambda options: features,
    )


BASELINES = tuple(_baseline(*item) for item in (_INTERRUPTIBLE | _UNINTERRUPTIBLE).items())
