import pytest

from sat_experiments import generate, solve
from sat_experiments.cnf.drat import proof_fault
from sat_experiments.solvers.cdcl import engine
from sat_experiments.solvers.cdcl.core import room
from tests.helpers import counters, pigeonhole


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
