from pathlib import Path

from sat_experiments import read_trace, solve
from tests.helpers import pigeonhole


def test_a_long_trace_is_whole_and_small():
    solve(pigeonhole(12), trace="trace", conflict_limit=70_000)
    trace = read_trace("trace").columns
    assert len(trace["lbd"]) == 70_000
    assert (trace["backtrack_level"] < trace["conflict_level"]).all()
    assert (trace["conflict_level"] <= trace["trail"]).all()
    assert (trace["lbd"] <= trace["length"]).all()
    assert Path("trace").stat().st_size < 6 * 70_000
