from sat_experiments import solve
from tests.helpers import counters, pigeonhole


def test_seed_0_is_the_formula_as_written_and_other_seeds_shuffle_it():
    formula = pigeonhole(6)
    unshuffled = {counters(solve(formula, seed=seed, shuffle=False)) for seed in range(4)}
    assert unshuffled == {counters(solve(formula))}
    assert len({counters(solve(formula, seed=seed)) for seed in [0, 1, 2, 3, 3]}) == 4
