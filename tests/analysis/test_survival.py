import numpy as np
import pytest
from scipy import stats

from sat_experiments.analysis.shares import wilson
from sat_experiments.analysis.survival import Distribution


def test_kaplan_meier_and_wilson_match_scipy():
    random = np.random.RandomState(0)
    spent, solved = random.randint(1, 30, 80).astype(float), random.rand(80) < 0.7
    theirs = stats.ecdf(stats.CensoredData.right_censored(spent, ~solved)).sf
    assert Distribution.of(spent, solved).survival == pytest.approx(theirs.probabilities)
    assert wilson(0.3, 40) == pytest.approx(stats.binomtest(12, 40).proportion_ci(method="wilson"))


def test_the_cost_at_a_cutoff_is_the_papers_formula():
    spent = np.array([2, 5, 5, 9, 20, 20.0])
    found = Distribution.of(spent, spent < 20)
    for cutoff in (2, 5, 7, 20):
        assert found.cost_with_restarts(cutoff) == pytest.approx(
            np.minimum(spent, cutoff).sum() / (spent[:4] <= cutoff).sum()
        )
