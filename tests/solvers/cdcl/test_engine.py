import pytest

from sat_experiments import generate, solve
from sat_experiments.cnf.drat import proof_fault
from sat_experiments.solvers.cdcl import engine
from sat_experiments.solvers.cdcl.core import room
from sat_experiments.solvers.cdcl.options import CdclOptions
from sat_experiments.solvers.clock import Stopwatch
from sat_experiments.solvers.interface import Task
from tests.helpers import SEARCHING, counters, pigeonhole


@pytest.mark.property
@pytest.mark.parametrize("preset", ["minisat22", "modern"])
def test_neither_growth_nor_pauses_nor_logging_change_the_search(preset, monkeypatch):
    formula, options = (
        generate("miter", bits=5),
        {"preset": preset, "darts": 20, "schedule_scale": 0.05},
    )
    usual = solve(formula, **options)
    monkeypatch.setattr(room, "SPARE", 0)
    monkeypatch.setattr(engine, "TICKS_PER_SLICE", 700)
    assert counters(solve(formula, proof="proof", trace="trace", **options)) == counters(usual)
    assert proof_fault(formula, "proof") is None


def test_a_conflict_limit_is_exact():
    result = solve(pigeonhole(10), conflict_limit=1234, darts=50)
    assert (result.status, result.conflicts) == ("LIMIT", 1234)


def test_a_pass_over_the_clauses_is_abandoned_at_the_time_limit():
    def after_one_slice(limit):
        task = Task(generate("ksat", variables=5000, ratio=4.2), clock=Stopwatch(limit))
        search = engine.Engine(task, CdclOptions(**SEARCHING))
        assert search.run(None, lambda: True) == "TIMEOUT"
        return search

    assert after_one_slice(None).state.occurrences.round == 1
    late = after_one_slice(0)
    assert late.state.occurrences.round == 0  # It had not yet listed the occurrences.
    assert late.run(1, lambda: False) == "TIMEOUT"
    assert late.state.occurrences.round == 0
