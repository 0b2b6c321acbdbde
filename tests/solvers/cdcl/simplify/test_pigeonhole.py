import random

import pytest

from sat_experiments import Formula, generate, solve
from sat_experiments.cnf.drat import proof_fault
from tests.helpers import assert_right, dratify_accepts, pigeonhole, random_cdcl_options


@pytest.mark.parametrize("solver", ["cdcl", "bfs"])
@pytest.mark.parametrize("at_most_one", [True, False])
def test_a_clique_in_a_shuffled_colouring_is_refuted_with_no_conflict(solver, at_most_one):
    formula = generate("coloring", cliques=90, at_most_one=at_most_one)
    result = solve(formula, solver, seed=5, pigeonhole=True, conflict_limit=100, proof="proof")
    assert (result.status, result.conflicts) == ("UNSAT", 0)
    assert proof_fault(formula, "proof") is None
    assert solve(formula, solver, seed=5, conflict_limit=100).status == "LIMIT"


def test_an_independent_checker_accepts_cooks_proof():
    result = solve(formula := pigeonhole(8), seed=1, pigeonhole=True, proof="proof")
    assert (result.status, result.conflicts) == ("UNSAT", 0)
    assert dratify_accepts(formula, "proof")


@pytest.mark.property
def test_damaged_cores_get_the_right_answer_with_any_options():
    seen = set()
    for seed in range(400):
        dice = random.Random(seed)
        clauses = (core := pigeonhole(dice.randint(3, 5))).clauses
        for _ in range(dice.randint(0, 2)):
            victim = clauses.pop(dice.randrange(len(clauses)))
            other = dice.choice((1, -1)) * dice.randint(1, core.variables + 2)
            clauses += dice.choice([[], [[*victim, other]], [[other, *victim[1:]]], [victim] * 2])
        clauses += [dice.sample(range(-core.variables, 0), 2) for _ in range(dice.randint(0, 5))]
        formula, options = Formula.from_clauses(clauses), random_cdcl_options(dice)
        # A search that restarts and may keep only one clause gets nowhere until that limit grows.
        options |= {"pigeonhole": True, "learnt_growth": 2}
        result = solve(formula, seed=seed, proof="proof", **options)
        assert_right(formula, result)
        assert result.status == "SAT" or proof_fault(formula, "proof") is None, seed
        seen.add((result.status, result.propagations == 0))
    assert seen >= {("SAT", False), ("UNSAT", False), ("UNSAT", True)}
