import math

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from sat_experiments.analysis import costs, tails
from sat_experiments.analysis.bootstrap import Estimate
from sat_experiments.analysis.claims import Claim, judge, verdict
from sat_experiments.analysis.compare import Pairs, par2_speed, speed, variance_ratio
from sat_experiments.analysis.portfolio import best_split, parallel_gain
from sat_experiments.analysis.shares import wilson
from sat_experiments.analysis.survival import Distribution


def runs(times, variant="ours", limit=math.inf):
    """`times` has a row for each instance and a column for each seed."""
    times = np.atleast_2d(np.asarray(times, float))
    instance, seed = np.indices(times.shape).reshape(2, -1)
    status = np.where(times.ravel() > limit, "TIMEOUT", "SAT")
    values = {
        "instance": instance,
        "seed": seed,
        "status": status,
        "cpu_seconds": times.ravel().clip(max=limit),
    }
    return pd.DataFrame(values).assign(variant=variant, baseline="base", formula_variables=50)


def trial(random, ratio, instances, seeds):
    """Instances differ in hardness, and in how much each suits our solver."""
    hardness = random.lognormal(0, 0.7, (instances, 1))
    suits = random.lognormal(-0.045, 0.3, (instances, 1))  # Its mean is 1.
    ours, theirs = random.gamma(3, 1, (2, instances, seeds)) * hardness
    return speed(Pairs.of(runs(ours * suits / ratio), runs(theirs)), "cpu_seconds")


@pytest.mark.parametrize(("instances", "seeds"), [(20, 1), (12, 4), (8, 10)])
def test_about_95_percent_of_intervals_cover_a_known_ratio(instances, seeds):
    random = np.random.RandomState(0)
    found = [trial(random, 1.5, instances, seeds) for _ in range(250)]
    assert 0.91 <= np.mean([estimate.low <= 1.5 <= estimate.high for estimate in found]) <= 0.99


def test_a_solver_compared_with_itself_is_seldom_found_faster():
    random = np.random.RandomState(1)
    assert np.mean([trial(random, 1, 15, 2).low > 1 for _ in range(200)]) <= 0.05


@pytest.mark.parametrize(("instances", "seeds"), [(1, 4), (4, 1), (2, 2)])
def test_too_few_runs_get_no_interval_rather_than_a_narrow_one(instances, seeds):
    estimate = trial(np.random.RandomState(0), 1.5, instances, seeds)
    assert (estimate.value > 0, math.isnan(estimate.low), math.isnan(estimate.high)) == (True,) * 3


def test_many_seeds_on_few_instances_do_not_narrow_the_interval():
    ours, theirs = np.ones((3, 200)), np.repeat([[0.5], [1], [3]], 200, axis=1)
    estimate = speed(Pairs.of(runs(ours), runs(theirs)), "cpu_seconds")
    assert (estimate.value, estimate.low, estimate.high) == (1.5, 0.5, 3)


def test_pairing_removes_what_the_instances_share():
    times = np.geomspace(1, 1000, 12)[:, None]
    estimate = speed(Pairs.of(runs(times)[::-1], runs(2 * times)[1:]), "cpu_seconds")
    assert (estimate.value, estimate.low, estimate.high, estimate.runs) == pytest.approx(
        (2, 2, 2, 22)
    )


def test_a_censored_run_opens_the_interval_on_its_own_side():
    fast, slow = runs(np.ones((10, 1))), runs([[2]] * 9 + [[99]], limit=12)
    better, worse = (
        speed(Pairs.of(fast, slow), "cpu_seconds"),
        speed(Pairs.of(slow, fast), "cpu_seconds"),
    )
    assert (better.value, better.low, better.high, better.censored) == (3, 2, math.inf, 1)
    assert (worse.low, worse.high) == (0, 0.5)
    assert speed(Pairs.of(fast, slow), "cpu_seconds", costs.median).high == 2
    assert par2_speed(Pairs.of(fast, slow), "cpu_seconds", 12).value == pytest.approx(4.2)
    assert variance_ratio(Pairs.of(slow, slow), "cpu_seconds").high == math.inf


def test_variance_is_from_run_to_run_unless_pooled():
    pairs = Pairs.of(runs([[1, 3], [11, 13]]), runs([[0, 4], [10, 14]]))
    assert variance_ratio(pairs, "cpu_seconds").value == 2 / 8
    assert variance_ratio(pairs, "cpu_seconds", pooled=True).value == pytest.approx(104 / 116)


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


def test_copies_of_an_exponential_run_gain_linearly():
    sample = np.random.RandomState(0).exponential(1, 20_000)
    assert parallel_gain(Distribution.of(sample, sample > 0), 8) == pytest.approx(8, rel=0.05)


def test_a_budget_is_split_where_each_solver_needs_only_a_part():
    first, second = (Distribution.of(np.array([x, 1000.0]), np.ones(2, bool)) for x in (30, 70))
    assert best_split([first, second], 100) == ([30, 70], 0.75)


@pytest.mark.parametrize(
    ("threshold", "low", "high", "expected"),
    [
        ({"above": 1}, 1.1, math.inf, "reproduced"),
        ({"above": 1}, 0.9, 1.1, "inconclusive"),
        ({"above": 1}, 1, 1, "inconclusive"),
        ({"above": 1}, 0, 0.9, "contradicted"),
        ({"below": 1}, 0, 0.9, "reproduced"),
        ({"above": 1, "below": 2}, 1.5, 2.5, "inconclusive"),
        ({"above": 1, "below": 2}, 2.1, 2.5, "contradicted"),
        ({"above": 1}, math.nan, math.nan, "inconclusive"),
    ],
)
def test_a_verdict_needs_the_whole_interval(threshold, low, high, expected):
    assert verdict(Claim(id="a", claim="b", **threshold), Estimate(1, low, high)) == expected


def test_a_judgement_compares_with_the_paper_and_needs_enough_runs():
    def judged(count, variant="ours"):
        everything = pd.concat([runs(np.ones((count, 1))), runs(np.full((count, 1), 2), "base")])
        claim = Claim(
            id="a",
            claim="b",
            runs={"variant": variant},
            above=1,
            paper_value=3,
            paper_variables=900,
        )
        return judge(claim, everything, None)

    found = judged(8)
    assert (found.verdict, found.paper_value_inside, found.smaller_than_paper) == (
        "reproduced",
        False,
        True,
    )
    assert (judged(3).verdict, judged(8, "absent").verdict) == ("inconclusive", "not run")
