"""Writing down what preprocessing and darts make of a formula, for `satx simplify`."""

from dataclasses import dataclass, replace

from sat_experiments._support.errors import SatxError
from sat_experiments._support.seeds import check_seed
from sat_experiments.cnf.formula import Formula
from sat_experiments.cnf.shuffle import shuffled
from sat_experiments.solvers.cdcl.simplification import (
    Simplification,
    SimplificationOptions,
    prepare,
)
from sat_experiments.solvers.cdcl.simplify.written import extended
from sat_experiments.solvers.clock import Stopwatch
from sat_experiments.solvers.interface import Task


@dataclass(frozen=True)
class Simplified:
    formula: Formula
    answer: str | None  # If it was found on the way.
    eliminated: int  # Variables.
    darts: int
    cpu_seconds: float


def simplify(
    formula: Formula, options: SimplificationOptions, seed: int, time_limit: float | None
) -> Simplified:
    """The darts are those that `solve` throws with the same seed and options."""
    check_seed(seed)
    prepare(options)
    given, rename = shuffled(formula, seed if options.shuffle else 0)
    clock, restore = Stopwatch(time_limit), rename.inverse()
    done = Simplification(Task(given, seed, clock), options)
    if done.outcome == "TIMEOUT":
        raise SatxError(f"simplifying took over {time_limit:g} s, so nothing is written")
    if options.rewrites():
        left = done.formula()
        left = replace(left, literals=restore(left.literals))
    else:
        left = extended(formula, restore(done.engine.state.darts.clauses()))
    state = done.engine.state
    return Simplified(left, done.outcome, state.eliminated_count, state.darts.thrown, clock.cpu)
