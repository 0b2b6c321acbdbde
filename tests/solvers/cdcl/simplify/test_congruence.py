import random

import pytest

from sat_experiments import Formula, solve
from sat_experiments.cnf.drat import proof_fault
from tests.helpers import dratify_accepts, simplified
from tests.structured import check, gate, miter, some_literals, structured_formula, two_circuits


def miter_of_copies(gates):
    last, copy = 30 + gates, 30 + 2 * gates
    clauses = two_circuits(random.Random(gates), gates, inputs=30)
    return Formula.from_clauses([*clauses, [last, copy], [-last, -copy]])


def test_a_shuffled_miter_of_two_copies_is_refuted_with_no_conflict():
    result = solve(formula := miter_of_copies(2000), seed=1, congruence=True, proof="proof")
    assert (result.status, result.conflicts) == ("UNSAT", 0)
    assert proof_fault(formula, "proof") is None
    assert solve(formula, seed=1, conflict_limit=100).status == "LIMIT"


def test_an_independent_checker_accepts_the_proof():
    result = solve(formula := miter_of_copies(60), seed=1, congruence=True, proof="proof")
    assert result.statistics["congruence_merged"] > 0
    assert dratify_accepts(formula, "proof")


@pytest.mark.parametrize("seed", range(20))
def test_it_merges_the_gates_that_hashing_does(seed):
    """Few inputs make many gates equal by chance."""
    dice, clauses, table, same = random.Random(seed), [], {}, {var: var for var in range(1, 4)}
    for output in range(4, 80):
        inputs = some_literals(dice, min(output - 1, 3 + output // 10), 3)
        kind = dice.choice(["and", "xor", "if"])
        clauses += gate(kind, output, *inputs)
        names = [same[abs(x)] * x // abs(x) for x in inputs]
        key = (kind, *names) if kind == "if" else (kind, *sorted(names[:2]))
        same[output] = table.setdefault(key, output)
    _, merged = simplified(Formula.from_clauses(clauses), congruence=True)
    for first in set(same.values()):
        assert len({var for var in same if same[var] == first} - merged) <= 1
    assert len(merged) >= len(same) - len(set(same.values())) > 0


def test_twins_that_do_not_define_their_outputs_are_left_apart():
    half = [clause for output in (4, 5) for clause in gate("if", output, 1, 2, 3)[:3]]
    assert simplified(Formula.from_clauses(half), congruence=True)[1] == set()


@pytest.mark.property
def test_damaged_miters_get_the_right_answer():
    formulas = (structured_formula(random.Random(seed), [miter]) for seed in range(300))
    found = [check(seed, own, congruence=True) for seed, own in enumerate(formulas)]
    assert found.count({"UNSAT", "congruence"}) > 50
    assert found.count({"SAT", "congruence"}) > 50
