import math

import pandas as pd
import pytest

from sat_experiments.analysis.bootstrap import Estimate
from sat_experiments.analysis.claims import Claim, Judgement, verdict
from sat_experiments.analysis.power import Need
from sat_experiments.report.intervals import intervals_figure
from sat_experiments.report.verdicts import Judged, measured, why

CLAIM = Claim(id="a", claim="b", above=1, paper_value=1.5, stated=True)


def judged(*numbers, need=None, **keys):
    claim, estimate = CLAIM.model_copy(update=keys), Estimate(*numbers)
    judgement = Judgement(verdict(claim, estimate), estimate, 9, used=pd.RangeIndex(18))
    return Judged(claim, judgement, [], need, "study")


@pytest.mark.parametrize(
    ("own", "words"),
    [
        (
            judged(1, 0.9, 1.2),
            "rules out the paper's 1.5. A smaller effect, of 1.20 at best, is still",
        ),
        (judged(1.1, 0.9, 1.498), "only just rules out the paper's 1.5, and"),
        (judged(0.8, 0.7, 0.9), "rule the claim out"),
        (
            judged(1.2, 0.8, 1.8, need=Need(345.2, 2.34)),
            "350 more runs on new instances, which would take 2.3 core",
        ),
        (judged(1.2, 0.99, 1.8, need=Need(0.4, 2.34)), "needs 1 more run on"),
        (judged(1, 0, math.inf, 18, 2, need=Need(math.inf, math.inf)), "a higher limit"),
        (
            judged(1.2, need=Need(math.nan, math.nan), fewest_instances=24),
            "It needs 24 instances, and has 9.",
        ),
    ],
)
def test_a_verdict_says_why(own, words):
    assert words in why(own)
    assert len(intervals_figure([own]).axes) == 1


def test_a_limit_divided_by_a_time_is_given_only_as_a_bound():
    assert measured(judged(17.7, 10.9, math.inf, 12, 6)) == "at least 10.9†"
