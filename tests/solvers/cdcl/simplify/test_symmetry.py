import math
import random
from itertools import combinations, product

import numpy as np
import pytest

from sat_experiments import Formula, solve
from sat_experiments.solvers.cdcl.engine import Engine
from sat_experiments.solvers.cdcl.options import CdclOptions
from sat_experiments.solvers.cdcl.simplify.symmetry.automorphisms import find_levels
from sat_experiments.solvers.cdcl.simplify.symmetry.base import choose_base
from sat_experiments.solvers.cdcl.simplify.symmetry.graph import graph_of
from sat_experiments.solvers.cdcl.simplify.symmetry.partition import coarsest_partition
from sat_experiments.solvers.interface import Task
from tests.helpers import oracle, pigeonhole, simplified
from tests.structured import (
    at_most_one,
    chained,
    check,
    cut_up,
    structured_formula,
    symmetric,
    xor_clauses,
)


def levels(formula):
    state = Engine(Task(formula), CdclOptions()).state
    graph = graph_of(state)
    partition = coarsest_partition(graph)
    base = choose_base(state, graph, partition, 10**9)
    return list(find_levels(graph, partition, base, np.arange(graph.literals), 10**9))


def edges(pairs):
    return Formula.from_clauses([[a + 1, b + 1] for a, b in pairs])


PAIRS = list(combinations(range(5), 2))
PETERSEN = [(i, j) for i, j in combinations(range(10), 2) if not {*PAIRS[i]} & {*PAIRS[j]}]
# Every vertex has two neighbours, so refining alone cannot tell the three cycles apart.
CYCLES = [
    (0, 1),
    (1, 2),
    (2, 0),
    (3, 4),
    (4, 5),
    (5, 3),
    *((6 + i, 6 + (i + 1) % 6) for i in range(6)),
]


@pytest.mark.parametrize(
    ("formula", "size"),
    [
        (pigeonhole(6), math.factorial(7) * math.factorial(6)),
        (Formula.from_clauses(cut_up(pigeonhole(6).clauses, random.Random(1))), 5040 * 720),
        (edges(PETERSEN), 120),
        (edges(CYCLES), 6 * 6 * 2 * 12),
        (Formula.from_clauses(xor_clauses([1, 2, 3, 4], 1)), 24 * 8),
        (Formula.from_clauses([[1, 2, 3], [-1, 2], [-2, 3]], variables=9), 1),
    ],
)
def test_the_group_has_its_known_size(formula, size):
    assert math.prod(1 + len(level.orbit) for level in levels(formula)) == size


def test_every_generator_maps_the_clauses_onto_themselves():
    count = 0
    for seed in range(100):
        formula = Formula.from_clauses(symmetric(random.Random(seed)) * 2)  # So none is a chain.
        clauses = {frozenset(2 * abs(x) - 2 + (x < 0) for x in own) for own in formula}
        for moved, images in (own for level in levels(formula) for own in level.generators):
            image = dict(zip(moved.tolist(), images.tolist(), strict=True))
            assert {frozenset(image.get(x, x) for x in own) for own in clauses} == clauses
            count += 1
    assert count > 100


@pytest.mark.parametrize("seed", range(3))
def test_of_the_tables_that_differ_in_the_order_of_their_rows_one_is_left(seed):
    """Each row must have a true cell. The clauses' lengths keep the two columns apart."""
    names = random.Random(seed).sample(range(1, 9), 8)
    rows = [names[i : i + 2] for i in range(0, 8, 2)]
    broken, _ = simplified(Formula.from_clauses([*rows, names[::2]]), symmetry=True)
    tables = product(*((var, -var) for var in names))
    models = [own for own in tables if oracle(broken, own) == "SAT"]
    kinds = {tuple(sorted((own[i] > 0, own[i + 1] > 0) for i in range(0, 8, 2))) for own in models}
    assert len(models) == len(kinds) == math.comb(4 + 2, 2) - 1


def clique_colouring(vertices, members, colours):
    """Some graph has a clique of so many members, and also a colouring."""
    numbers = {}

    def var(*name):
        return numbers.setdefault(name, len(numbers) + 1)

    every = range(vertices)
    clauses = [[var("member", i, v) for v in every] for i in range(members)]
    clauses += [[var("colour", c, v) for c in range(colours)] for v in every]
    for v in every:
        clauses += at_most_one([var("member", i, v) for i in range(members)])
    for (u, v), (i, j) in product(combinations(every, 2), product(range(members), repeat=2)):
        clauses += [[var("edge", u, v), -var("member", i, u), -var("member", j, v)]] * (i != j)
    for (u, v), c in product(combinations(every, 2), range(colours)):
        clauses.append([-var("edge", u, v), -var("colour", c, u), -var("colour", c, v)])
    return Formula.from_clauses(clauses)


@pytest.mark.parametrize("seed", range(1, 4))
def test_a_shuffled_clique_colouring_needs_next_to_no_search(seed):
    formula = clique_colouring(12, 7, 6)
    assert solve(formula, seed=seed, symmetry=True, conflict_limit=100).status == "UNSAT"
    assert solve(formula, seed=seed, conflict_limit=1000).status == "LIMIT"
    assert solve(clique_colouring(12, 6, 6), seed=seed, symmetry=True).status == "SAT"


@pytest.mark.parametrize(
    "how",
    [{"proof": "proof"}, {"assumptions": [1]}, {"symmetry_size": 100}, {"symmetry_effort": 0}],
)
def test_it_adds_nothing_for_a_proof_under_assumptions_or_beyond_its_limits(how):
    assert solve(pigeonhole(5), symmetry=True).statistics["symmetry_clauses"] > 0
    assert not solve(pigeonhole(5), symmetry=True, **how).statistics.get("symmetry_clauses")


@pytest.mark.property
@pytest.mark.parametrize("kind", [symmetric, chained])
def test_symmetric_formulas_keep_a_model_if_they_had_one(kind):
    formulas = (structured_formula(random.Random(seed), [kind]) for seed in range(400))
    found = [check(seed, own, symmetry=True) for seed, own in enumerate(formulas)]
    assert found.count({"SAT", "symmetry"}) > 50
    assert found.count({"UNSAT", "symmetry"}) > 20
