import pytest

from sat_experiments import SolverOptions, generate, solve
from sat_experiments.solvers.baselines import BASELINES
from sat_experiments.solvers.checked import Request, run_checked
from sat_experiments.solvers.clock import Stopwatch
from tests.helpers import assert_right, pigeonhole


@pytest.mark.parametrize("solver", ["glucose3", "glucose4"])
def test_a_glucose_that_does_not_restart_still_meets_its_limit(solver):
    result = solve(generate("ksat", k=7, variables=200, ratio=88), solver, time_limit=0.3)
    assert (result.status, result.cpu_seconds < 2) == ("TIMEOUT", True)


@pytest.mark.parametrize("solver", ["cadical195", "kissat404", "minisat22"])
def test_a_conflict_limit_does_not_wrap_at_32_bits(solver):
    assert solve(pigeonhole(6), solver, conflict_limit=2**32 + 5).status == "UNSAT"


@pytest.mark.parametrize("solver", [solver.name for solver in BASELINES])
def test_each_gives_checked_answers_and_only_counters_that_count(solver):
    options = SolverOptions()
    for formula in (pigeonhole(5), generate("ksat", variables=60, ratio=4)):
        result = run_checked(Request(solver, options, formula, seed=1), Stopwatch())
        assert_right(formula, result)
        assert 0 not in (result.conflicts, result.propagations) or result.status == "SAT"
