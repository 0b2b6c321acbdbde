import random

import pytest

from sat_experiments import solve
from tests.helpers import assert_right, oracle, random_cdcl_options, random_formula


@pytest.mark.property
def test_a_core_is_a_part_of_the_assumptions_that_is_enough_to_refute():
    for seed in range(500):
        dice = random.Random(seed)
        formula = random_formula(dice, 25)
        assumed = [dice.choice((1, -1)) * dice.randint(1, formula.variables) for _ in range(4)]
        result = solve(formula, seed=seed, assumptions=assumed, **random_cdcl_options(dice))
        assert_right(formula, result, assumed)
        if result.status == "UNSAT":
            assert set(result.core) <= set(assumed)
            assert oracle(formula, result.core) == "UNSAT"
