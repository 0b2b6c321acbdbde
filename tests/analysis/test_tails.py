import numpy as np
import pytest

from sat_experiments.analysis import tails


@pytest.mark.parametrize("alpha", [0.5, 1.0, 1.8])
def test_a_censored_pareto_sample_gives_back_its_index(alpha):
    random, covered = np.random.RandomState(0), []
    limit = 0.1 ** (-1 / alpha)  # One run in ten is censored.
    for _ in range(100):
        sample = random.pareto(alpha, 1000) + 1
        estimate = tails.right_index(sample.clip(max=limit), sample < limit)
        covered.append(estimate.low < alpha < estimate.high)
    assert np.mean(covered) >= 0.89
    assert estimate.value == pytest.approx(alpha, rel=0.25)


def test_the_left_index_of_a_weibull_sample_is_its_shape():
    sample = np.random.RandomState(0).weibull(0.6, 5000)
    assert tails.left_index(sample, sample < 2).value == pytest.approx(0.6, rel=0.15)


def test_heavy_and_light_tails_are_told_apart():
    random, solved = np.random.RandomState(0), np.ones(1000, bool)
    for _ in range(10):
        assert tails.verdict(tails.shape(random.exponential(5, 1000), solved)) == "light"
        assert tails.verdict(tails.shape(random.pareto(0.9, 1000), solved)) == "heavy"
    assert tails.verdict(tails.shape(random.pareto(0.9, 12), solved[:12])) == "unclear"
