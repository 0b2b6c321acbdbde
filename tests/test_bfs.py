import random

import pytest

from sat_experiments import Formula, generate, solve
from sat_experiments.cnf.drat import proof_fault
from sat_experiments.solvers.bfs.options import BfsOptions
from sat_experiments.solvers.bfs.part import Part
from sat_experiments.solvers.bfs.split import split_variables
from sat_experiments.solvers.cdcl.core import room
from sat_experiments.solvers.cdcl.engine import Engine
from sat_experiments.solvers.interface import Task

from .helpers import assert_right, counters, pigeonhole, random_formula
from .test_cdcl import random_options


@pytest.mark.property
@pytest.mark.parametrize("k", range(7))
def test_answers_and_proofs_hold_for_every_k_and_option(k, monkeypatch):
    monkeypatch.setattr(room, "SPARE", 0)
    for seed in range(100 * k, 100 * k + 80):
        dice = random.Random(seed)
        formula = random_formula(dice, dice.choice([4, 30, 70]))
        options = random_options(dice) | {
            name: dice.random() < 0.5 for name in ("resume", "share", "prune")
        }
        options |= {
            "split": dice.choice(["frequency", "random"]),
            "slice": dice.randint(1, 4),
            "slice_growth": dice.choice([1, 1.1]),
            "unstarted": dice.choice(["zero", "first", "last"]),
            "step": dice.choice(["conflicts", "decisions", "slices"]),
            "memory_budget": dice.choice([None, "1B", "40KiB"]),
            "threads": dice.choice([1, 1, 3]),
        }
        result = solve(formula, "bfs", seed=seed, proof="proof", split_variables=k, **options)
        assert_right(formula, result)
        assert result.status == "SAT" or proof_fault(formula, "proof") is None, seed


def test_one_part_that_resumes_is_exactly_the_plain_search():
    sliced = solve(pigeonhole(7), "bfs", split_variables=0, resume=True, restart="luby", slice=7)
    assert sliced.statistics["slices"] > 20
    assert counters(sliced) == counters(solve(pigeonhole(7)))


def test_slices_grow_and_each_later_one_restarts():
    # 20 + 40 + 80 + 160 conflicts.
    result = solve(
        pigeonhole(10), "bfs", split_variables=0, slice=10, slice_growth=2, conflict_limit=300
    )
    assert (result.status, result.conflicts, result.restarts) == ("LIMIT", 300, 3)
    assert (result.statistics["slices"], result.statistics["switches"]) == (4, 0)


def test_the_most_frequent_variables_split_the_search():
    task = Task(Formula.from_clauses([[1, 3], [-3, 2], [3, -2, 4]]))
    assert split_variables(task, BfsOptions(split_variables=2)) == (3, 2)


def test_the_score_is_the_papers_weighted_sum():
    part = Part((1,), Engine(Task(pigeonhole(3)), BfsOptions()), BfsOptions())
    state = part.engine.state
    state.conflicts, state.trail_size, state.trail_highest, state.trail_total = 4, 7, 11, 36
    state.length_total, state.level, state.level_highest = 12, 2, 5
    assert part.score() == 200 * 7 - 100 * 11 + 200 * 9 - 100 * 3 + 200 * 2 + 200 * 5 - 25 * 4


def test_pruning_drops_the_parts_that_a_refutation_covers():
    formula = generate("coloring", vertices=12, edges=20, colors=5, cliques=12)
    plain, pruned = (solve(formula, "bfs", prune=prune).statistics for prune in (False, True))
    assert (plain["parts_refuted"], plain["parts_dropped"]) == (64, 0)
    assert pruned["parts_dropped"] > 0
    assert pruned["parts_refuted"] + pruned["parts_dropped"] == 64


def test_a_memory_budget_caps_the_live_parts():
    options = {"unstarted": "first", "slice": 2, "slice_growth": 1, "conflict_limit": 400}
    formula = generate("ksat", variables=300, ratio=4.3)
    assert solve(formula, "bfs", **options).statistics["most_live_parts"] == 64
    assert (
        1
        < solve(formula, "bfs", memory_budget="500KiB", **options).statistics["most_live_parts"]
        < 8
    )


def test_a_part_refuted_by_propagation_hands_its_solver_on(monkeypatch):
    """Of the 64 ways to give one vertex six colours, 57 break at-most-one."""
    copies, clone = [], Engine.clone
    monkeypatch.setattr(Engine, "clone", lambda *given: copies.append(1) or clone(*given))
    result = solve(generate("coloring", vertices=14, edges=20, colors=6, cliques=3), "bfs")
    assert (result.status, result.statistics["parts_started"]) == ("UNSAT", 64)
    assert len(copies) <= 8


def test_sharing_changes_the_search():
    assert counters(solve(pigeonhole(7), "bfs", share=True)) != counters(
        solve(pigeonhole(7), "bfs")
    )


def test_parts_are_made_on_first_use():
    result = solve(generate("ksat", variables=200, ratio=3), "bfs", split_variables=20)
    assert result.status == "SAT"
    assert result.statistics["parts_started"] < 2**14
