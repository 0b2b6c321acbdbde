import numpy as np
import pytest

from sat_experiments.analysis.portfolio import best_split, parallel_gain
from sat_experiments.analysis.survival import Distribution


def test_copies_of_an_exponential_run_gain_linearly():
    sample = np.random.RandomState(0).exponential(1, 20_000)
    assert parallel_gain(Distribution.of(sample, sample > 0), 8) == pytest.approx(8, rel=0.05)


def test_a_budget_is_split_where_each_solver_needs_only_a_part():
    first, second = (Distribution.of(np.array([x, 1000.0]), np.ones(2, bool)) for x in (30, 70))
    assert best_split([first, second], 100) == ([30, 70], 0.75)
