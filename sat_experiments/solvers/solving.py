"""Running one solver on one formula: shuffle, solve, and check the answer."""

import math
from collections.abc import Iterable
from contextlib import ExitStack
from dataclasses import dataclass, replace
from typing import Any, cast

from sat_experiments._support.errors import SatxError
from sat_experiments._support.files import replacing
from sat_experiments._support.options import MAX_INT, parse_options
from sat_experiments._support.seeds import check_seed
from sat_experiments._support.text import PathLike
from sat_experiments.cnf.dimacs import read_dimacs
from sat_experiments.cnf.formula import Formula, as_literals, highest_variable
from sat_experiments.cnf.model import model_fault
from sat_experiments.cnf.proof import ProofWriter
from sat_experiments.cnf.shuffle import Renaming, shuffled
from sat_experiments.runner.sandbox import Bounds, Call, Sandbox, Stopped

from .clock import Stopwatch
from .interface import SOLVED, SOLVERS, Result, SolverOptions, Task
from .trace import writing_trace


@dataclass(frozen=True)
class Request:
    """A run in the user's terms: the formula as written, and the names of files."""

    solver: str
    options: SolverOptions
    formula: Formula
    seed: int = 0
    conflict_limit: int | None = None
    assumptions: tuple[int, ...] = ()
    proof: PathLike | None = None
    trace: PathLike | None = None


def solve(
    formula: Formula | PathLike | Iterable[Iterable[int]],
    solver: str = "cdcl",
    *,
    seed: int = 0,
    time_limit: float | None = None,
    conflict_limit: int | None = None,
    assumptions: Iterable[int] = (),
    proof: PathLike | None = None,
    trace: PathLike | None = None,
    **options: Any,
) -> Result:
    """Solve a formula, a DIMACS file or a list of clauses. Every model is checked.

    `time_limit` is in CPU seconds. `proof` and `trace` name files to write. The other keywords
    are the solver's options, which `satx list solvers` shows.
    """
    chosen = SOLVERS.get(solver)
    settings = parse_options(chosen.options, options, solver)
    check_seed(seed)
    if time_limit is not None and not 0 < time_limit < math.inf:
        raise SatxError(f"the time limit must be above 0 seconds, not {time_limit}")
    if conflict_limit is not None and not 0 < conflict_limit <= MAX_INT:
        raise SatxError(f"the conflict limit must be from 1 to 2^62, not {conflict_limit}")
    formula, assumed = as_formula(formula), as_literals(list(assumptions))
    if not assumed.all() or highest_variable(assumed) > formula.variables:
        raise SatxError("an assumption must be a literal of the formula")
    chosen.require(
        settings, assumptions=len(assumed), conflict_limit=conflict_limit, proof=proof, trace=trace
    )
    chosen.prepare(settings)
    request = Request(
        solver, settings, formula, seed, conflict_limit, tuple(assumed.tolist()), proof, trace
    )
    if "interruption" in chosen.features(settings):
        return run_checked(request, Stopwatch(time_limit))
    with Sandbox() as sandbox:
        reply = sandbox.call(Call(run_checked, (request,), Bounds.for_time(time_limit)))
    return stopped(reply) if isinstance(reply, Stopped) else cast(Result, reply)


def as_formula(given: Formula | PathLike | Iterable[Iterable[int]]) -> Formula:
    if isinstance(given, Formula):
        return given
    if isinstance(given, str) or not isinstance(given, Iterable):
        return read_dimacs(given)
    return Formula.from_clauses(given)


def stopped(how: Stopped) -> Result:
    """The result of a run that its sandbox had to end."""
    return Result(how.status, cpu_seconds=how.cpu, wall_seconds=how.wall, detail=how.cause)


def run_checked(request: Request, clock: Stopwatch) -> Result:
    solver, options = SOLVERS.get(request.solver), request.options
    solver.prepare(options)
    shuffle = options.shuffle and "own encoding" not in solver.features(options)
    formula, rename = shuffled(request.formula, request.seed if shuffle else 0)
    restore = rename.inverse()
    assumptions = tuple(rename(request.assumptions).tolist())
    task = Task(formula, request.seed, clock, request.conflict_limit, assumptions)
    with ExitStack() as files:
        if request.proof:
            file = files.enter_context(replacing(request.proof))
            task = replace(task, proof=ProofWriter(file, restore))
        if request.trace:
            about = {"variables": formula.variables, "clauses": len(formula), "seed": request.seed}
            about |= options.model_dump(mode="json")
            task = replace(task, trace=files.enter_context(writing_trace(request.trace, about)))
        result = solver.solve(task, options)
    result = replace(result, cpu_seconds=clock.cpu, wall_seconds=max(0, clock.wall))
    if result.core:
        result = replace(result, core=restore(result.core).tolist())
    if result.status == "SAT" and result.model is not None:
        result = _checked_model(result, result.model, request, restore)
    # A solver that looks at its limits only now and then must gain nothing by that.
    overshot = (result.conflicts or 0) > (request.conflict_limit or math.inf)
    if result.status in SOLVED and (clock.expired() or overshot):
        late = f"it answered {result.status} after the limit"
        result = replace(result, model=None, core=None, verified=False, detail=late)
        return replace(result, status="LIMIT" if overshot else "TIMEOUT")
    return result


def _checked_model(result: Result, model: list[int], request: Request, restore: Renaming) -> Result:
    """Judge by the formula as written, so that the shuffle is checked too."""
    variables = request.formula.variables
    if all(0 < abs(literal) <= variables for literal in model):
        model = sorted(restore(model).tolist(), key=abs)
    fault = model_fault(request.formula, model)
    if fault is None and request.assumptions and not set(request.assumptions) <= set(model):
        fault = "the model breaks an assumption"
    if fault is not None:
        return replace(result, status="WRONG", model=None, detail=fault)
    return replace(result, model=model, verified=True)
