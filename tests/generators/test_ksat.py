import math
from collections import Counter

import pytest
from scipy.stats import chisquare

from sat_experiments import generate
from tests.helpers import oracle


def test_ksat_is_uniform_over_clauses_of_different_variables():
    counts = Counter(frozenset(clause) for clause in generate("ksat", variables=5, clauses=8000))
    assert len(counts) == math.comb(5, 3) * 8
    assert chisquare(list(counts.values())).pvalue > 0.001


@pytest.mark.parametrize("keep", ["sat", "unsat"])
def test_ksat_keeps_only_the_answer_asked_for(keep):
    formulas = [
        generate("ksat", variables=30, ratio=4.5, keep=keep, seed=seed) for seed in range(10)
    ]
    assert set(map(oracle, formulas)) == {keep.upper()}
