"""PySAT's solvers, as baselines."""

from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version
from typing import Any, Literal

from .interface import COUNTERS, Result, Solver, SolverOptions, Status, Task

_MAX_BUDGET = 2**31 - 1  # CaDiCaL and Kissat count it in 32 bits, so a larger one would wrap.


@dataclass(frozen=True)
class _Baseline:
    name: str
    summary: str
    # When it sees an interrupt. The Glucoses can go minutes without a restart.
    stops: Literal["at once", "at a restart", "never"] = "never"
    counters: tuple[str, ...] = COUNTERS
    features: frozenset[str] = frozenset({"assumptions", "conflict_limit"})


_BUT_PROPAGATIONS = ("conflicts", "decisions", "restarts")  # These always say 0 for them.
_BASELINES = (
    _Baseline("minisat22", "MiniSat 2.2, without preprocessing", "at once"),
    _Baseline("glucose3", "Glucose 3.0", "at a restart"),
    _Baseline("glucose4", "Glucose 4.1", "at a restart"),
    _Baseline("glucose42", "Glucose 4.2.1", "at a restart"),
    _Baseline("maplechrono", "MapleLCMDistChronoBT", "at a restart"),
    _Baseline("maplesat", "MapleCOMSPS with LRB", "at a restart", _BUT_PROPAGATIONS),
    _Baseline("maplecm", "MapleCM", "at a restart", _BUT_PROPAGATIONS),
    _Baseline("mergesat3", "MergeSat 3", "at a restart"),
    _Baseline("ergo", "Ergo", "at a restart"),
    _Baseline("minicard", "Minicard", "at once"),
    _Baseline("minisatep", "MiniSat 2.2 with IPASIR-UP", "at once"),
    _Baseline("gluecard3", "Gluecard 3", "at a restart"),
    _Baseline("gluecard4", "Gluecard 4", "at a restart"),
    _Baseline("lingeling", "Lingeling", features=frozenset({"assumptions"})),
    _Baseline("cadical103", "CaDiCaL 1.0.3"),
    _Baseline("cadical153", "CaDiCaL 1.5.3"),
    _Baseline("cadical195", "CaDiCaL 1.9.5"),
    _Baseline("cadical300", "CaDiCaL 3.0.0"),
    _Baseline("kissat404", "Kissat 4.0.4", counters=(), features=frozenset({"conflict_limit"})),
)


def _solve(baseline: _Baseline, task: Task) -> Result:
    from pysat.solvers import Solver as PySat

    with PySat(name=baseline.name) as solver:
        for clause in task.formula:
            solver.add_clause(clause)
        budget = task.conflict_limit or 0
        if limited := 0 < budget <= (_MAX_BUDGET if baseline.stops == "never" else budget):
            solver.conf_budget(budget)
        with task.clock:
            if baseline.stops != "never":
                answer = _solve_watched(solver, task)
            else:
                answer = (solver.solve_limited if limited else solver.solve)(list(task.assumptions))
        undecided: Status = "TIMEOUT" if task.clock.expired() else "LIMIT"
        core = solver.get_core() if answer is False and task.assumptions else None
        return Result(
            undecided if answer is None else "SAT" if answer else "UNSAT",
            _whole_model(solver.get_model(), task) if answer else None,
            core=(core or []) if answer is False else None,
            **_counters(baseline, solver),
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


def _counters(baseline: _Baseline, solver: Any) -> dict[str, Any]:
    counters = {key: solver.accum_stats()[key] for key in baseline.counters}
    if baseline.stops != "never":  # MiniSat and its heirs count the first start as a restart.
        counters["restarts"] = max(0, counters["restarts"] - 1)
    return counters


@cache
def _version() -> str:
    return f"python-sat {version('python-sat')}"


def _as_solver(baseline: _Baseline) -> Solver[SolverOptions]:
    features = baseline.features | ({"interruption"} if baseline.stops == "at once" else set())
    lacking = " or ".join(name for name in COUNTERS if name not in baseline.counters)
    lacking = lacking and f" It reports no {lacking if baseline.counters else 'counters'}."
    return Solver(
        baseline.name,
        f"{baseline.summary}, through PySAT.{lacking}",
        SolverOptions,
        lambda task, options: _solve(baseline, task),
        depends_on=lambda options: _version(),
        features=lambda options: features,
        measures=lambda options: (),
        outside="PySAT's version",
    )


BASELINES = tuple(map(_as_solver, _BASELINES))
