"""PYTEST_DONT_REWRITE, as Numba compiles some of these assertions."""

import ast

import pytest

from sat_experiments import Formula, generate, solve
from sat_experiments.heuristics import chb, jeroslow_wang, lrb
from sat_experiments.policies import score, variable_memory
from sat_experiments.solvers.cdcl.hooks.options import BUNDLED
from tests.helpers import ROOT, counters

FILES = sorted((ROOT / "sat_experiments" / "heuristics").glob("[a-z]*.py"))


def test_each_is_listed_and_uses_only_the_public_interface():
    assert {file.stem.replace("_", "-") for file in FILES} == set(BUNDLED)
    nodes = [node for file in FILES for node in ast.walk(ast.parse(file.read_text()))]
    modules = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    assert modules == {"numpy.typing", "sat_experiments", "sat_experiments.policies"}


@pytest.mark.parametrize("name", BUNDLED)
def test_each_changes_the_search_and_not_the_answer(name):
    formula = generate("miter", bits=5)
    own = solve(formula, heuristic=name)
    assert own.status == "UNSAT"
    assert counters(own) != counters(solve(formula))


def test_jeroslow_wang_weighs_a_literal_by_its_clauses_lengths():
    scores, phases = jeroslow_wang.guide(Formula.from_clauses([[1, -2], [-1, -2, 3], [-3]], 4))
    assert scores.tolist() == [1 / 4 + 1 / 8, 1 / 4 + 1 / 8, 1 / 8 + 1 / 2, 0]
    assert phases.tolist()[:3] == [True, False, False]


# Deciding -1 is one conflict, over the variables 1 and 2. Then 1 is a unit, and 2 and 3 are free.
ONE_CONFLICT = [[1, 2], [1, -2], [-3, 3]]


def test_lrb_rewards_the_share_of_conflicts_that_a_variable_took_part_in():
    def checked(search):
        if search.conflicts:
            assert abs(score(search, 2) - (0.4 - 1e-6) * 1 / 1) < 1e-12
            assert score(search, 3) == variable_memory(search, 0)[2] == 0
        return 0

    hooks = {"rescore": lrb.rescore, "unassign": lrb.unassign, "decide": checked}
    assert solve(ONE_CONFLICT, **hooks).conflicts == 1


def test_chb_rewards_what_was_just_assigned_by_its_last_conflict():
    def checked(search):
        if search.conflicts:
            assert (score(search, 2), score(search, 3)) == (0.4 * 1 / (0 - 0 + 1), 0)
            assert variable_memory(search, 0)[2] == 1
        return 0

    assert solve(ONE_CONFLICT, rescore=chb.rescore, decide=checked).conflicts == 1
