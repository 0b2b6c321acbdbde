from itertools import product

import pytest

from sat_experiments import Formula, solve
from tests.helpers import lemmas, pigeonhole


@pytest.mark.parametrize("polarity", ["random", "saved", "positive"])
@pytest.mark.parametrize("clause", ["uip", "decisions"])
def test_no_dart_is_thrown_twice(polarity, clause):
    """Proposition 2.1: no clause of the formula, nor any earlier dart, subsumes a dart."""
    formula = pigeonhole(7)
    options = {"darts": 300, "dart_polarity": polarity, "dart_clause": clause}
    result = solve(formula, proof="proof", conflict_limit=300, **options)
    known, darts = [set(clause) for clause in formula], lemmas("proof")
    assert len(darts) == result.statistics["darts_thrown"] == 300
    assert result.statistics["dart_length"] == pytest.approx(sum(map(len, darts)) / 300)
    assert 0 < result.statistics["dart_seconds"] <= result.cpu_seconds
    for dart in map(set, darts):
        assert not any(earlier <= dart for earlier in known)
        known.append(dart)


@pytest.mark.parametrize("k", [2, 4, 6])
def test_two_to_the_k_darts_find_a_strict_backdoor(k):
    """Proposition 2.2: the darts name only the backdoor, and leave a tree of at most 2^k."""
    backdoor = [list(signs) for signs in product(*[(v, -v) for v in range(1, k + 1)])]
    bystanders = [[v, v + 1, v + 2] for v in range(k + 1, k + 30)]
    for seed in range(5):
        result = solve(backdoor + bystanders, seed=seed, darts=2**k, proof="proof")
        thrown = int(result.statistics["darts_thrown"])
        darts = lemmas("proof")[:thrown]
        assert {abs(literal) for dart in darts for literal in dart} <= set(range(1, k + 1))
        assert result.status == "UNSAT"
        assert result.conflicts - thrown <= 2**k


def test_a_dart_that_meets_no_conflict_is_a_model():
    result = solve(Formula.from_clauses([[1, 2]], 30), darts=5)
    assert (result.status, result.statistics["darts_thrown"]) == ("SAT", 0)
    assert 5 < sum(literal > 0 for literal in result.model) < 25  # The search would say false.
