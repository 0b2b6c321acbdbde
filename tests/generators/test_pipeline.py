import pytest

from sat_experiments import generate
from tests.helpers import oracle


@pytest.mark.parametrize("stages", [3, 4, 5])
@pytest.mark.parametrize("bug", [False, True])
def test_only_a_planted_bug_departs_from_the_specification(stages, bug):
    sizes = {"stages": stages, "address_bits": 1, "bits": 2}
    answers = {oracle(generate("pipeline", seed=seed, bug=bug, **sizes)) for seed in range(30)}
    assert answers == {"SAT" if bug else "UNSAT"}


def test_seeds_give_different_processors():
    assert len({generate("pipeline", seed=seed).sha256() for seed in range(5)}) == 5
