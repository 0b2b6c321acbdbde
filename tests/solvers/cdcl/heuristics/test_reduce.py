import pytest

from sat_experiments.solvers.cdcl import engine
from sat_experiments.solvers.cdcl.options import CdclOptions
from sat_experiments.solvers.interface import Task
from tests.helpers import pigeonhole


def test_the_learnt_clause_limit_ignores_restarts():
    limits = set()
    for restart in ("none", "geometric", "plateau"):
        search = engine.Engine(
            Task(pigeonhole(9)), CdclOptions(preset="minisat20", restart=restart)
        )
        search.run(500, lambda: False)
        limits.add(search.state.reduction.limit)
    # It has grown at conflicts 100, 250 and 475.
    assert list(limits) == [pytest.approx(len(pigeonhole(9)) / 3 * 1.1**3)]
