import random

import pytest

from sat_experiments import Formula, solve
from sat_experiments.cnf.drat import proof_fault
from sat_experiments.solvers.bfs.options import BfsOptions
from sat_experiments.solvers.bfs.search import BestFirst
from sat_experiments.solvers.cdcl.core import room
from sat_experiments.solvers.cdcl.engine import Engine
from sat_experiments.solvers.interface import Task
from tests.helpers import assert_right, counters, pigeonhole, random_cdcl_options, random_formula


@pytest.mark.property
@pytest.mark.parametrize("k", range(7))
def test_answers_and_proofs_hold_for_every_k_and_option(k, monkeypatch):
    monkeypatch.setattr(room, "SPARE", 0)
    for seed in range(100 * k, 100 * k + 80):
        dice = random.Random(seed)
        formula = random_formula(dice, dice.choice([4, 30, 70]))
        options = random_cdcl_options(dice) | {
            name: dice.random() < 0.5 for name in ("resume", "share", "prune")
        }
        options |= {
            "split": dice.choice(["frequency", "random"]),
            "slice": dice.randint(1, 4),
            "slice_growth": dice.choice([1, 1.1]),
            "unstarted": dice.choice(["zero", "first", "last", "probe"]),
            "choose": dice.choice(["score", "score", "turns", "random"]),
            "step": dice.choice(["conflicts", "decisions", "slices"]),
            "memory_budget": dice.choice([None, "1B", "40KiB"]),
            "threads": dice.choice([1, 1, 3]),
        }
        if options["reduce"] and not options["resume"]:  # It could forget all that a slice learns.
            options["slice_growth"] = max(options["slice_growth"], 1.01)
        result = solve(formula, "bfs", seed=seed, proof="proof", split_variables=k, **options)
        assert_right(formula, result)
        assert result.status == "SAT" or proof_fault(formula, "proof") is None, seed


def test_the_search_ends_when_its_last_part_was_refuted_while_another_thread_ran_it():
    # Either value of variable 1 leads to a conflict, whatever variable 2 is.
    clauses = [[a, b, c] for a in (1, -1) for b in (3, -3) for c in (4, -4)]
    task = Task(Formula.from_clauses(clauses))
    options = BfsOptions(split_variables=2, prune=True, threads=4)
    root = Engine(task, options, keep_models=True)
    assert root.get_ready() is None
    search = BestFirst(task, options, root, (1, 2), 0)
    parts = {part.cube: part for part, _ in (search.next_turn() for _ in range(4))}
    for value in (1, -1):
        refuted, covered = parts[value, 2], parts[value, -2]
        search.after_slice(refuted, refuted.engine.run(None, lambda: False))
        assert (refuted.engine.core(), search.outcome) == ([value], None)
        search.after_slice(covered, "LIMIT")
    assert (search.outcome, search.frontier.dropped) == ("UNSAT", 2)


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


def test_sharing_changes_the_search():
    assert counters(solve(pigeonhole(7), "bfs", share=True)) != counters(
        solve(pigeonhole(7), "bfs")
    )


def test_the_controls_ignore_the_score():
    def search(**options):
        result = solve(pigeonhole(8), "bfs", split="random", split_variables=3, slice=5, **options)
        return counters(result), result.statistics["switches"] / result.statistics["slices"]

    for choose in ("turns", "random"):
        assert search(choose=choose) == search(choose=choose, weight_steps=1000)
    assert search() != search(weight_steps=1000)
    assert search(choose="turns")[1] > search(choose="random")[1] > search(weight_steps=1000)[1]


def test_probing_gives_every_part_the_first_limit_before_any_returns():
    options = {"split": "random", "split_variables": 2, "slice": 10, "slice_growth": 2}
    found = solve(pigeonhole(12), "bfs", unstarted="probe", conflict_limit=60, **options).statistics
    assert (found["parts_started"], found["slices"]) == (4, 5)  # 4 × 10 conflicts, and then 20.
