from sat_experiments import generate
from tests.helpers import oracle


def test_multipliers_agree_unless_a_fault_is_planted():
    for seed in range(12):
        assert oracle(generate("miter", bits=2 + seed % 4, seed=seed)) == "UNSAT"
        assert oracle(generate("miter", bits=2 + seed % 4, seed=seed, fault=True)) == "SAT"
