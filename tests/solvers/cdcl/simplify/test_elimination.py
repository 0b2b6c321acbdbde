import random
from itertools import product

import pytest

from sat_experiments import Formula, generate, solve
from sat_experiments.cnf.model import model_fault
from sat_experiments.solvers.cdcl.engine import Engine
from sat_experiments.solvers.cdcl.options import CdclOptions
from sat_experiments.solvers.interface import Task
from tests.helpers import random_formula, simplified

ROUNDS = {"eliminate": True, "preprocessor": "rounds"}


def models(formula, variables):
    """Of the formula, seen through these variables only."""
    rows = product(*((v, -v) for v in range(1, formula.variables + 1)))
    clauses = formula.clauses
    whole = (set(row) for row in rows if all(set(row) & set(clause) for clause in clauses))
    return {frozenset(x for x in model if abs(x) in variables) for model in whole}


@pytest.mark.property
def test_the_models_of_the_variables_that_are_left_stay_the_same():
    eliminated = 0
    for seed in range(60):
        formula = random_formula(random.Random(seed), 8)
        if formula.variables < 10:
            left, gone = simplified(formula, **ROUNDS, subsume=seed % 2)
            kept = set(range(1, formula.variables + 1)) - gone
            assert models(left, kept) == models(formula, kept), seed
            eliminated += len(gone)
    assert eliminated > 30


def test_a_variable_goes_only_within_the_bounds():
    ours, theirs = [[1, 2, 3], [1, 4, 5]], [[-1, 6, 7], [-1, 8, 9]]
    others = range(2, 10)

    def eliminated(clauses, **options):
        result = solve(clauses, assumptions=others, **ROUNDS, **options)
        return result.statistics["eliminate_variables"]

    assert eliminated(ours + theirs) == 1
    assert eliminated(ours + theirs, eliminate_length=3) == 0
    assert eliminated(ours + theirs, eliminate_occurrences=1) == 0
    assert eliminated([*ours, *theirs, [-1, 6, 8]]) == 0  # Six resolvents for five clauses.


def test_with_no_effort_nothing_goes():
    formula = generate("miter", bits=3)
    assert simplified(formula, **ROUNDS)[1]
    assert not simplified(formula, **ROUNDS, eliminate_first_effort=0)[1]


def test_a_variable_in_no_clause_gets_a_value():
    assert len(solve(Formula.from_clauses([[1, 2]], 5), **ROUNDS).model) == 5


def test_deleted_clauses_do_not_pile_up_within_a_round():
    """Each variable of the chain that goes has a long clause rewritten: 3 million words in all."""
    chain = [[-var, var + 1] for var in range(100, 30_100)]
    formula = Formula.from_clauses([[*range(1, 100), -30_100], [*range(-99, 0), 100], *chain])
    engine, sizes = Engine(Task(formula), CdclOptions(eliminate_first_effort=1000, **ROUNDS)), []
    while engine.take_turn(10_000, lambda: False) == "LIMIT":
        sizes.append(engine.state.arena_size)
    assert 500_000 < max(sizes) < 1_000_000
    assert model_fault(formula, engine.model()) is None
