import random

import pytest

from sat_experiments import Formula, solve
from sat_experiments.cnf.drat import proof_fault
from sat_experiments.solvers.cdcl.simplify.gauss import System
from tests.helpers import dratify_accepts
from tests.structured import check, structured_formula, xor_clauses, xors


def tseitin(vertices, charge):
    """An edge is a variable, and each vertex has five. The parities add up to `charge`."""
    ends = [vertex for vertex in range(vertices) for _ in range(5)]
    while any(ends[i] == ends[i + 1] for i in range(0, len(ends), 2)):
        random.Random(str(ends)).shuffle(ends)
    rows = [[i // 2 + 1 for i, own in enumerate(ends) if own == v] for v in range(vertices)]
    parities = [charge] + [0] * (vertices - 1)
    return Formula.from_clauses(
        [own for pair in zip(rows, parities, strict=True) for own in xor_clauses(*pair)]
    )


def test_a_tseitin_formula_is_refuted_with_no_conflict():
    result = solve(formula := tseitin(60, 1), seed=1, gauss=True, proof="proof")
    assert (result.status, result.conflicts, result.statistics["gauss_summed"]) == ("UNSAT", 0, 60)
    assert proof_fault(formula, "proof") is None
    assert solve(formula, seed=1, conflict_limit=1000).status == "LIMIT"


def test_an_independent_checker_accepts_the_proof():
    assert solve(formula := tseitin(10, 1), gauss=True, proof="proof").conflicts == 0
    assert dratify_accepts(formula, "proof")


def test_a_system_with_a_solution_is_solved_with_no_conflict():
    dice = random.Random(1)
    true = set(dice.sample(range(1, 201), 100))
    rows = [dice.sample(range(1, 201), 4) for _ in range(200)]
    clauses = [own for row in rows for own in xor_clauses(row, len(true & set(row)) % 2)]
    result = solve(clauses, seed=1, gauss=True)
    assert (result.status, result.conflicts, result.statistics["gauss_solved"]) == ("SAT", 0, 1)
    assert solve(clauses, seed=1, conflict_limit=1000).status == "LIMIT"
    assert solve(clauses, gauss=True, gauss_effort=0, conflict_limit=1000).status == "LIMIT"


def is_consistent(system):
    """Dense elimination. A row is a number, with the parity in its lowest bit."""
    basis = []
    for variables, parity in system:
        row = sum(1 << var for var in variables) | parity
        for own in basis:
            row = min(row, row ^ own)
        basis.append(row)
    return 1 not in basis


def test_sparse_elimination_agrees_with_dense():
    seen = set()
    for seed in range(300):
        dice = random.Random(seed)
        given = [(set(dice.sample(range(1, 21), 3)), dice.randint(0, 1)) for _ in range(18)]
        system = System(given)
        while not system.is_finished():
            system.eliminate_next()
        seen.add(consistent := is_consistent(given))
        assert (system.contradiction is None) == consistent
        if consistent:
            assert all(len(own & system.solution()) % 2 == parity for own, parity in given)
        else:
            summed = [given[row] for row in system.summands(system.contradiction)]
            assert all(sum(var in own for own, _ in summed) % 2 == 0 for var in range(1, 21))
            assert sum(parity for _, parity in summed) % 2 == 1
    assert seen == {True, False}


@pytest.mark.property
def test_damaged_systems_get_the_right_answer():
    formulas = (structured_formula(random.Random(seed), [xors]) for seed in range(300))
    found = [check(seed, own, gauss=True) for seed, own in enumerate(formulas)]
    assert found.count({"UNSAT", "gauss"}) > 50
    assert found.count({"SAT"}) > 30
