import random

import pytest

from sat_experiments import read_dimacs, solve
from sat_experiments.cnf.drat import proof_fault
from sat_experiments.instances.public import manifest
from sat_experiments.solvers.cdcl.core import room
from tests.helpers import assert_right, random_cdcl_options, random_formula
from tests.structured import EFFECTS, check_all_on


@pytest.mark.property
@pytest.mark.parametrize("batch", range(4))
def test_answers_and_proofs_hold_for_any_options_as_the_arrays_grow(batch, monkeypatch):
    monkeypatch.setattr(room, "SPARE", 0)
    answers = set()
    for seed in range(500 * batch, 500 * batch + 500):
        dice = random.Random(seed)
        formula = random_formula(dice, dice.choice([9, 40, 80]))
        result = solve(formula, seed=seed, proof="proof", **random_cdcl_options(dice))
        assert_right(formula, result)
        assert result.status == "SAT" or proof_fault(formula, "proof") is None, seed
        answers.add(result.status)
    assert answers == {"SAT", "UNSAT"}


@pytest.mark.property
def test_the_techniques_for_structure_hold_together_as_the_arrays_grow(monkeypatch):
    monkeypatch.setattr(room, "SPARE", 0)
    assert set().union(*map(check_all_on, range(500))) == {"SAT", "UNSAT", *EFFECTS}


def test_an_independent_generators_formulas_have_their_known_answers():
    import cnfgen

    for formula, status in [
        (cnfgen.OrderingPrinciple(9), "UNSAT"),
        (cnfgen.RamseyNumber(3, 3, 5), "SAT"),
        (cnfgen.RamseyNumber(3, 3, 6), "UNSAT"),
    ]:
        for preset in ("minisat22", "minisat20", "modern"):
            assert solve(formula.clauses(), preset=preset).status == status


def test_public_files_get_their_published_answers(benchmarks):
    easy = ("formats/", "other/qwh-", "heavy-tails/log", "restarts/velev-sss", "restarts/stric")
    files = [f for f in manifest() if f.file.startswith(easy) and f.expected in ("SAT", "UNSAT")]
    assert len(files) > 20
    for file in files:
        if "uuf250" not in file.file:
            formula = read_dimacs(benchmarks / file.file)
            assert {solve(formula, preset=p).status for p in ("minisat22", "modern")} == {
                file.expected
            }
