import random
from itertools import product

import pytest

from sat_experiments import Formula, solve
from sat_experiments.cnf.drat import proof_fault
from tests.helpers import dratify_accepts
from tests.structured import at_most_one, check, pigeons, structured_formula


def chessboard(side, missing, ladders=False):
    """A variable for each place of a domino. Exactly one covers each square that is left."""
    squares = set(product(range(side), repeat=2)) - set(missing)
    dominoes = [
        {(r, c), other}
        for r, c in sorted(squares)
        for other in ((r + 1, c), (r, c + 1))
        if other in squares
    ]
    clauses = []
    for number, square in enumerate(sorted(squares)):
        covering = [i for i, own in enumerate(dominoes, 1) if square in own]
        first_new = len(dominoes) + 4 * number + 1 if ladders else None
        clauses += [covering, *at_most_one(covering, first_new)]
    return Formula.from_clauses(clauses)


@pytest.mark.parametrize("ladders", [False, True])
@pytest.mark.parametrize("seed", range(1, 4))
def test_a_mutilated_chessboard_is_refuted_with_no_conflict(ladders, seed):
    formula = chessboard(10, [(0, 0), (9, 9)], ladders)
    result = solve(formula, seed=seed, matching=True, conflict_limit=100, proof="proof")
    assert (result.status, result.conflicts) == ("UNSAT", 0)
    assert proof_fault(formula, "proof") is None
    assert solve(formula, seed=seed, pigeonhole=True, conflict_limit=100).status == "LIMIT"


def test_a_board_that_lacks_a_square_of_each_colour_is_covered():
    assert solve(chessboard(10, [(0, 0), (9, 8)]), matching=True).status == "SAT"


def test_an_independent_checker_accepts_the_proof():
    formula = chessboard(6, [(0, 0), (5, 5)], ladders=True)
    assert solve(formula, seed=1, matching=True, proof="proof").statistics["matching_holes"]
    assert dratify_accepts(formula, "proof")


@pytest.mark.property
def test_damaged_sparse_pigeons_get_the_right_answer():
    formulas = (structured_formula(random.Random(seed), [pigeons]) for seed in range(300))
    found = [check(seed, own, matching=True) for seed, own in enumerate(formulas)]
    assert found.count({"UNSAT", "matching"}) > 50
    assert found.count({"SAT"}) > 50
