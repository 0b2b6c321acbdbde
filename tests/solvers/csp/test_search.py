import random
from collections import Counter
from itertools import combinations

import pytest

from sat_experiments import generate, solve
from sat_experiments.instances.problems.latin import HOLE, Completion
from sat_experiments.instances.problems.tournament import Tournament
from tests.helpers import assert_right, random_backtracking_options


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
        options = random_backtracking_options(dice) | {
            "propagation": dice.choice(["matching", "counting"])
        }
        result = solve(formula, "csp", seed=seed, **options)
        assert_right(formula, result)
        answers[result.status] += 1
    assert min(answers["SAT"], answers["UNSAT"]) > 30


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
