import time

import numpy as np
import pytest

from sat_experiments import Formula, SatxError, solve

EXACTLY_ONE = Formula.from_clauses(
    [list(range(1, 9))] + [[-a, -b] for a in range(1, 9) for b in range(1, a)]
)


@pytest.mark.parametrize(
    "options",
    [{}, {"preset": "minisat20"}, {"modes": True}, {"solver": "bfs", "split_variables": 0}],
)
@pytest.mark.parametrize(
    "scores", [{5: 1.0}, np.arange(1, 9) == 5, [0, -1, -1, -1, -1, -0.5, -1, -1, -1]]
)
def test_the_best_score_is_decided_first_with_its_phase(options, scores):
    result = solve(EXACTLY_ONE, guide=lambda formula: (scores, [True] * 8), **options)
    assert ([x for x in result.model if x > 0], result.decisions) == ([5], 1)


def test_its_time_counts_and_is_recorded_apart():
    def slow(formula, seconds=1.0):
        end = time.process_time() + seconds
        while time.process_time() < end:
            pass
        return None, None

    result = solve(EXACTLY_ONE, guide=slow, parameters={"seconds": 0.05})
    assert result.cpu_seconds >= result.statistics["guide_seconds"] >= 0.05
    result = solve(EXACTLY_ONE, guide=slow, parameters={"seconds": 1e9}, time_limit=0.05)
    assert result.status == "TIMEOUT"
    assert result.detail.startswith("test_guide.py:")


@pytest.mark.parametrize(
    ("guide", "message"),
    [
        (lambda formula: None, "it returned no pair"),
        (lambda formula: ([1, 2], None), "it gave 2 scores for 8 variables"),
        (lambda formula: ([np.nan] * 8, None), "one of its scores is NaN"),
        (lambda formula: (None, {0: True}), "its phases name 0, which is no variable"),
        (lambda formula: formula.size, "raised AttributeError"),
    ],
)
def test_a_faulty_guide_gets_its_line(guide, message):
    with pytest.raises(SatxError, match=rf"test_guide.py:\d+: .* \(for guide\) .*{message}"):
        solve(EXACTLY_ONE, guide=guide)
