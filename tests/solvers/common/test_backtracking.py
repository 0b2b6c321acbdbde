import numpy as np
import pytest

from sat_experiments import generate, solve
from sat_experiments.analysis.survival import Distribution
from tests.helpers import pigeonhole


@pytest.mark.parametrize(
    ("options", "restarts"),
    [
        ({"cutoff": 10, "complete": False}, 9),
        ({"cutoff": 10, "grow_after": 2, "restart_growth": 2}, 5),  # 10, 10, 10, 20, 40
        ({"cutoff": 10, "restart": "geometric"}, 4),  # 10, 15, 22, 33
        ({"cutoff": 10, "restart": "luby"}, 6),  # 10, 10, 20, 10, 10, 20
        ({"restart": "schedule", "restart_schedule": [50, 20], "complete": False}, 3),
    ],
)
def test_cutoffs_follow_their_sequence(options, restarts):
    result = solve(pigeonhole(10), "lookahead", conflict_limit=100, **options)
    assert (result.status, result.conflicts, result.restarts) == ("LIMIT", 100, restarts)


def test_the_dead_end_that_ends_a_try_is_counted():
    result = solve(pigeonhole(10), "lookahead", conflict_limit=100, cutoff=1, complete=False)
    assert (result.conflicts, result.restarts) == (100, 50)


def test_the_cost_predicted_for_a_cutoff_agrees_with_real_runs():
    formula = generate("ksat", variables=80, ratio=4.1, keep="sat")
    options = {"shuffle": False, "branching": "cheap", "polarity": "random", "equivalence": 30}

    def backtracks(seeds, **more):
        return np.array(
            [solve(formula, "lookahead", seed=s, **options, **more).conflicts for s in seeds]
        )

    plain = backtracks(range(1000))
    cutoff = int(np.quantile(plain, 0.3)) + 1
    real = backtracks(range(1000, 2000), cutoff=cutoff, complete=False)
    predicted = Distribution.of(plain.astype(float), np.ones(1000, bool)).cost_with_restarts(
        cutoff, 1
    )
    assert real.mean() == pytest.approx(predicted, rel=0.2)  # Three standard errors.
