import random

import pytest

from sat_experiments import Formula, solve
from sat_experiments.cnf.drat import proof_fault
from sat_experiments.incremental import Solver
from sat_experiments.policies import is_free
from tests.helpers import dratify_accepts, pigeonhole, simplified
from tests.structured import at_most_one, check, products, structured_formula


def without_new_variables(formula, variables):
    """Resolve on each of them, the last first."""
    clauses = set(map(frozenset, formula))
    for var in range(formula.variables, variables, -1):
        ours, theirs = ({own for own in clauses if x in own} for x in (var, -var))
        clauses = clauses - ours - theirs | {(a | b) - {var, -var} for a in ours for b in theirs}
    return clauses


def test_a_product_of_clauses_becomes_a_sum():
    clauses = [[a, *rest] for a in (1, 2, 3) for rest in ([4], [5], [6, 7], [-6, 8], [9, -7])]
    added, _ = simplified(Formula.from_clauses(clauses), bva=True)
    assert (added.variables, len(added)) == (10, 3 + 5)


def test_at_most_one_takes_the_three_clauses_a_literal_that_the_paper_reports():
    formula = Formula.from_clauses(at_most_one(range(1, 31)))
    added, _ = simplified(formula, bva=True, bva_saving=1, bva_effort=10_000)
    assert len(added) <= 3 * 30 - 6
    assert without_new_variables(added, 30) == set(map(frozenset, formula))


def test_eliminating_the_new_variables_gives_the_formula_back():
    changed = 0
    for seed in range(100):
        formula = Formula.from_clauses(products(random.Random(seed)))
        plain, added = (simplified(formula, bva=on, bva_saving=1)[0] for on in (False, True))
        assert without_new_variables(added, formula.variables) == set(map(frozenset, plain))
        changed += added.variables > formula.variables
    assert changed > 50


def test_an_independent_checker_accepts_the_proof():
    result = solve(formula := pigeonhole(6), seed=1, bva=True, proof="proof")
    assert result.statistics["bva_variables"] > 0
    assert dratify_accepts(formula, "proof")


def test_the_members_of_a_portfolio_add_their_own_variables_to_one_proof():
    members = [{"bva": True}, {"bva": True, "bva_saving": 1, "subsume": True}]
    options = {"members": members, "share": True, "turn": 10_000}
    result = solve(formula := pigeonhole(5), "portfolio", proof="proof", **options)
    assert (result.status, result.statistics["bva_rounds"]) == ("UNSAT", 2)
    assert proof_fault(formula, "proof") is None


def test_a_caller_can_add_clauses_and_variables_afterwards():
    solver = Solver(bootstrap_with=at_most_one(range(1, 11)), bva=True)
    assert solver.solve([3])
    assert solver._session.state.variables > 10
    solver.append_formula([[11], [-11, 7]])
    assert (solver.solve([3]), solver.get_core()) == (False, [3])
    assert solver.solve()
    assert [x for x in solver.get_model() if x > 0] == [7, 11]


def last_free(search):
    for variable in range(search.variables, 0, -1):
        if is_free(search, variable):
            return variable
    raise ValueError


def test_a_heuristic_can_reach_the_new_variables():
    counts = solve(pigeonhole(6), bva=True, decide=last_free).statistics
    assert counts["bva_variables"] > 0


def test_a_heuristic_keeps_seeing_the_numbers_of_an_incremental_caller():
    solver = Solver(bootstrap_with=at_most_one(range(1, 11)), bva=True, decide=last_free)
    assert solver.solve()
    solver.add_clause([-11, -12])
    assert solver.solve()
    assert solver.get_model()[10:] == [-11, 12]
    assert solver._session.state.variables == 12


@pytest.mark.property
def test_damaged_products_get_the_right_answer():
    formulas = (structured_formula(random.Random(seed), [products]) for seed in range(300))
    found = [check(seed, own, bva=True, bva_saving=1) for seed, own in enumerate(formulas)]
    assert found.count({"UNSAT", "bva"}) > 20
    assert found.count({"SAT", "bva"}) > 50
