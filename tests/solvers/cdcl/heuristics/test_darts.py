import random
from itertools import product

import pytest
from pysat.solvers import Minisat22

from sat_experiments import Formula, generate, solve
from sat_experiments.cnf.drat import proof_fault
from sat_experiments.policies import is_free
from tests.helpers import assert_right, lemmas, pigeonhole, random_cdcl_options, random_formula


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


@pytest.mark.property
def test_darts_alone_decide_any_formula():
    for seed in range(300):
        dice = random.Random(seed)
        formula = random_formula(dice, 25)
        options = random_cdcl_options(dice) | {"dart_clause": dice.choice(["uip", "path"])}
        result = solve(formula, seed=seed, proof="proof", **options, darts_alone=True)
        assert_right(formula, result)
        assert result.status == "SAT" or proof_fault(formula, "proof") is None
        assert result.conflicts - result.statistics["darts_thrown"] <= 1


@pytest.mark.parametrize("solver", ["cdcl", "bfs"])
def test_darts_are_thrown_at_each_restart(solver):
    options = {"darts_per_restart": 3, "restart": "constant", "restart_interval": 20}
    result = solve(pigeonhole(8), solver, conflict_limit=3000, **options)
    assert result.statistics["darts_thrown"] == pytest.approx(3 * result.restarts, rel=0.1)
    assert result.restarts > 100


def test_a_dart_from_a_node_starts_with_that_nodes_decisions():
    def lowest_true(search):
        for variable in range(1, search.variables + 1):
            if is_free(search, variable):
                return variable
        return 0

    options = {"decide": lowest_true, "dart_clause": "path", "dart_node_interval": 2}
    result = solve(pigeonhole(7), proof="proof", conflict_limit=1, **options)
    assert result.statistics["darts_thrown"] == 1
    assert set(lemmas("proof")[0]) > {-1, -2}


def test_a_minimal_dart_has_no_literal_to_spare():
    formula = generate("ksat", variables=60, ratio=4.2)
    options = {"darts": 40, "conflict_limit": 40, "dart_clause": "path", "proof": "proof"}
    whole = solve(formula, **options).statistics["dart_length"]
    assert solve(formula, **options, dart_minimal=True).statistics["dart_length"] < whole - 1
    with Minisat22(bootstrap_with=formula.clauses) as peer:
        for dart in lemmas("proof"):
            assert not peer.propagate([-x for x in dart])[0]
            assert all(peer.propagate([-x for x in dart if x != spare])[0] for spare in dart)
            peer.add_clause(dart)


def test_darts_first_see_the_variables_that_preprocessing_would_remove():
    options = {"darts": 5, "eliminate": True}
    assert solve(pigeonhole(2), **options).statistics["darts_thrown"] == 0
    assert solve(pigeonhole(2), **options, darts_first=True).statistics["darts_thrown"] > 0


def test_a_dart_that_keeps_no_clause_still_bumps():
    options = {"darts": 30, "dart_clause": "none", "dart_save_phases": False}
    solve(pigeonhole(6), **options, proof="proof", conflict_limit=31)
    assert len(lemmas("proof")) == 1
    bumped, unbumped = (solve(pigeonhole(6), **options, dart_bump=on) for on in (True, False))
    assert bumped.decisions != unbumped.decisions
