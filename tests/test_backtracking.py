import random
from collections import Counter
from itertools import combinations

import numpy as np
import pytest

from sat_experiments import Formula, SatxError, generate, solve, write_dimacs
from sat_experiments.analysis.survival import Distribution
from sat_experiments.instances.problems.latin import HOLE, Completion
from sat_experiments.instances.problems.tournament import Tournament

from .helpers import assert_right, counters, pigeonhole, random_formula


def random_options(dice):
    schedule = {"restart": "schedule", "restart_schedule": [2, 1]}
    return {
        "randomize": dice.random() < 0.7,
        "equivalence": dice.choice([0, 30, 100]),
        "cutoff": dice.choice([None, 1, 3]),
        "grow_after": 2,
    } | dice.choice([{}, {"restart": "geometric"}, {"restart": "luby"}, schedule])


@pytest.mark.property
def test_lookahead_agrees_with_the_oracles():
    for seed in range(1200):
        dice = random.Random(seed)
        formula = random_formula(dice, dice.choice([9, 60]))
        options = {"branching": dice.choice(["satz", "cheap"]), "candidates": dice.choice([1, 10])}
        options |= {"polarity": dice.choice(["positive", "negative", "random"])}
        assert_right(
            formula, solve(formula, "lookahead", seed=seed, **options, **random_options(dice))
        )


def random_partial_square(dice):
    """Filled at random, so that it may have no completion."""
    order = dice.randint(2, 9)
    square = [[HOLE] * order for _ in range(order)]
    for _ in range(dice.randint(0, order**2)):
        r, c, s = (dice.randrange(order) for _ in range(3))
        if s not in square[r] and all(row[c] != s for row in square):
            square[r][c] = s
    return square


@pytest.mark.property
def test_csp_agrees_with_the_oracles():
    answers = Counter()
    for seed in range(300):
        dice = random.Random(seed)
        problem = Completion(random_partial_square(dice), dice.random() < 0.5)
        formula = (
            problem if seed % 10 else Tournament(dice.choice([2, 4, 6]), seed % 20 == 0)
        ).formula()
        options = random_options(dice) | {"propagation": dice.choice(["matching", "counting"])}
        result = solve(formula, "csp", seed=seed, **options)
        assert_right(formula, result)
        answers[result.status] += 1
    assert min(answers["SAT"], answers["UNSAT"]) > 30


def test_matching_prunes_more_than_counting():
    formulas = [generate("quasigroup", order=24, seed=seed) for seed in range(5)]
    strong, weak = (
        sum(solve(formula, "csp", propagation=kind).conflicts for formula in formulas)
        for kind in ("matching", "counting")
    )
    assert strong < weak


@pytest.mark.parametrize(("solver", "teams"), [("csp", 12), ("cdcl", 8)])
def test_a_schedule_keeps_the_rules(solver, teams):
    options = {"cutoff": 100} if solver == "csp" else {}
    weeks = Tournament(teams).decode(
        solve(generate("round-robin", teams=teams), solver, **options).model
    )
    assert sorted(game for week in weeks for game in week) == list(combinations(range(teams), 2))
    assert all(len({team for game in week for team in game}) == teams for week in weeks)
    assert (
        max(Counter((p, t) for week in weeks for p, game in enumerate(week) for t in game).values())
        == 2
    )


def test_the_rules_reject_a_spoilt_solution():
    for problem in (Tournament(6), Completion([[HOLE] * 3] * 3)):
        model = solve(problem.formula()).model
        assert problem.fault(model) is None
        assert problem.fault([-literal for literal in model])


def test_csp_reads_its_problem_from_a_file_and_refuses_any_other():
    formula = generate("round-robin", teams=6)
    write_dimacs(formula, "six.cnf")
    assert solve("six.cnf", "csp").verified
    with pytest.raises(SatxError, match="only generated"):
        solve([[1]], "csp")
    with pytest.raises(SatxError, match="not those of the round-robin"):
        solve(Formula.from_clauses(formula.clauses[1:], comments=formula.comments), "csp")


def test_a_failed_literal_needs_no_decision():
    assert counters(solve([[1, 2], [1, -2], [-1, 2], [-1, -2]], "lookahead"))[:2] == (0, 0)


def test_the_deterministic_mode_ignores_the_seed():
    def searches(**options):
        formula = generate("ksat", variables=90, ratio=4.6)
        return {
            counters(solve(formula, "lookahead", seed=s, shuffle=False, **options))
            for s in range(4)
        }

    assert len(searches(randomize=False, equivalence=50)) == 1
    assert len(searches(equivalence=50)) == 4


@pytest.mark.parametrize(
    ("options", "restarts"),
    [
        ({"cutoff": 10, "complete": False}, 9),
        ({"cutoff": 10, "grow_after": 2, "restart_growth": 2}, 5),  # 10, 10, 10, 20, 40
        ({"cutoff": 10, "restart": "geometric"}, 4),  # 10, 15, 22, 33
        ({"cutoff": 10, "restart": "luby"}, 6),  # 10, 10, 20, 10, 10, 20
        ({"restart": "schedule", "restart_schedule": [50, 20], "complete": False}, 3),
    ],
)
def test_cutoffs_follow_their_sequence(options, restarts):
    result = solve(pigeonhole(10), "lookahead", conflict_limit=100, **options)
    assert (result.status, result.conflicts, result.restarts) == ("LIMIT", 100, restarts)


def test_the_cost_predicted_for_a_cutoff_agrees_with_real_runs():
    formula = generate("ksat", variables=80, ratio=4.1, keep="sat")
    options = {"shuffle": False, "branching": "cheap", "polarity": "random", "equivalence": 30}

    def backtracks(seeds, **more):
        return np.array(
            [solve(formula, "lookahead", seed=s, **options, **more).conflicts for s in seeds]
        )

    plain = backtracks(range(1000))
    cutoff = int(np.quantile(plain, 0.3)) + 1
    real = backtracks(range(1000, 2000), cutoff=cutoff, complete=False)
    predicted = Distribution.of(plain.astype(float), np.ones(1000, bool)).cost_with_restarts(cutoff)
    assert real.mean() == pytest.approx(predicted, rel=0.2)  # Three standard errors.
