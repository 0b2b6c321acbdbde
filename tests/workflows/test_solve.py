import signal
import time

import pytest

from sat_experiments import SatxError, solve
from tests.helpers import pigeonhole


@pytest.mark.parametrize(
    "solver", ["cdcl", "bfs", "lookahead", "minisat22", "glucose4", "cadical195"]
)
@pytest.mark.parametrize(
    ("clauses", "status"), [([], "SAT"), ([[]], "UNSAT"), ([[1], [-1]], "UNSAT")]
)
def test_the_smallest_formulas(solver, clauses, status):
    assert solve(clauses, solver).status == status


@pytest.mark.parametrize("solver", ["cdcl", "bfs", "lookahead", "minisat22", "cadical195"])
def test_a_time_limit_stops_a_search_that_would_take_years(solver):
    result = solve(pigeonhole(16), solver, time_limit=0.1)
    assert result.status == "TIMEOUT"
    assert result.cpu_seconds >= 0.1


@pytest.mark.parametrize(
    ("solver", "options"), [("cdcl", {}), ("bfs", {"threads": 2}), ("minisat22", {})]
)
def test_a_signal_reaches_python_during_a_search(solver, options):
    formula, started = pigeonhole(16), time.monotonic()
    usual = signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_REAL, 0.3)
    with pytest.raises(KeyboardInterrupt):
        solve(formula, solver, time_limit=30, **options)
    signal.signal(signal.SIGALRM, usual)
    assert time.monotonic() - started < 20  # So it was not the limit that ended it.


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"dart": 1}, "did you mean 'darts'"),
        ({"darts": -1}, "greater than or equal to 0"),
        ({"darts": True}, "expected a number"),
        ({"darts": 10**30}, "too large"),
        ({"restart": "lubby"}, "did you mean 'luby'"),
        ({"restart": "schedule"}, "needs restart_schedule"),
        ({"assumptions": [9]}, "literal of the formula"),
        ({"seed": -1}, "seed"),
        ({"solver": "minisat22", "proof": "proof"}, "takes no proof"),
    ],
)
def test_a_bad_argument_names_its_cause(keywords, message):
    with pytest.raises(SatxError, match=message):
        solve([[1, 2]], **keywords)
