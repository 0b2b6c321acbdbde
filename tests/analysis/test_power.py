import math

import pytest

from sat_experiments.analysis.bootstrap import Estimate
from sat_experiments.analysis.claims import Claim, Judgement
from sat_experiments.analysis.power import need
from tests.helpers import runs

USED = runs([[36.0]] * 100)


def needed(value, low, high, **keys):
    judgement = Judgement("inconclusive", Estimate(value, low, high), used=USED.index)
    return need(Claim(id="a", claim="b", above=1, **keys), judgement, USED)


def test_it_is_the_textbooks_sample_size():
    # A standard error of 0.1 at 100 runs, and an effect of 0.1: n = (1.96 + 0.84)² × 100.
    more = needed(*map(math.exp, (0.1, 0.1 - 0.196, 0.1 + 0.196)))
    assert (more.runs + 100, more.core_hours + 1) == pytest.approx((785, 7.85), rel=0.01)


def test_a_stated_claim_can_be_decided_by_the_papers_figure():
    assert needed(1, 0.8, 1.25).runs == math.inf
    assert needed(1, 0.8, 1.25, stated=True, paper_value=1.25).runs == pytest.approx(104, abs=1)


def test_no_number_of_runs_closes_an_open_end():
    assert needed(1.2, 0, 1.5).runs == math.inf
