import pytest

from sat_experiments import generate, solve
from tests.helpers import pigeonhole


@pytest.mark.parametrize("solver", ["glucose3", "glucose4"])
def test_a_glucose_that_does_not_restart_still_meets_its_limit(solver):
    result = solve(generate("ksat", k=7, variables=200, ratio=88), solver, time_limit=0.3)
    assert (result.status, result.cpu_seconds < 2) == ("TIMEOUT", True)


@pytest.mark.parametrize("solver", ["cadical195", "kissat404", "minisat22"])
def test_a_conflict_limit_does_not_wrap_at_32_bits(solver):
    assert solve(pigeonhole(6), solver, conflict_limit=2**32 + 5).status == "UNSAT"
