import random
import re
from collections import Counter
from pathlib import Path

import pytest

from sat_experiments import SatxError, generate, solve
from sat_experiments.cnf.drat import proof_fault
from sat_experiments.solvers.cdcl.core import room
from sat_experiments.solvers.cdcl.hooks.options import SLOTS
from tests.helpers import (
    ROOT,
    assert_right,
    counters,
    lemmas,
    pigeonhole,
    random_cdcl_options,
    random_formula,
)

from .erratic import FAULTS

COPIES = ROOT / "configs" / "examples" / "copies.py"
ERRATIC = Path(__file__).with_name("erratic.py")


@pytest.mark.parametrize(
    "options", [{}, {"preset": "minisat20", "phase_saving": True}, {"solver": "bfs", "darts": 50}]
)
def test_copies_of_the_built_in_heuristics_make_the_same_search(options):
    # Long enough for scores and activities to be scaled down, and for many reductions.
    formula, options = (
        generate("ksat", variables=250, ratio=4.4),
        options | {"conflict_limit": 60_000},
    )
    expected = counters(solve(formula, **options))
    assert expected[0] == 60_000
    for slot, name in {"rescore": "vsids", "phase": "last_value", "keep": "most_active"}.items():
        assert counters(solve(formula, **options, **{slot: f"{COPIES}:{name}"})) == expected, slot
    other = solve(formula, **options, rescore=f"{COPIES}:vsids", parameters={"decay": 0.9})
    assert counters(other) != expected


def random_run(seed, fault):
    dice = random.Random(seed)
    formula = random_formula(dice, dice.choice([9, 40, 70]))
    options = random_cdcl_options(dice) | {"call_seconds": 0.01 if fault == 4 else 1}
    slots = dice.sample(sorted(SLOTS), dice.choice([1, 2, 4, len(SLOTS)]))
    options |= {slot: f"{ERRATIC}:{slot}" for slot in slots}
    if "keep" in slots and dice.random() < 0.5:  # Long enough for reductions.
        formula = pigeonhole(5)
        options |= {"reduce": True, "learnt_fraction": 0.1, "learnt_growth": 2, "eliminate": False}
    options["parameters"] = {"fault": fault, "rate": dice.choice([0.02, 0.5])}
    if dice.random() < 0.3:
        options |= {"solver": "bfs", "split_variables": 2, "slice": 2, "share": dice.random() < 0.5}
    result = solve(formula, seed=seed, proof="proof", time_limit=20, **options)
    assert_right(formula, result)
    assert result.status == "SAT" or proof_fault(formula, "proof") is None, seed
    return result.status


@pytest.mark.property
def test_random_functions_in_every_slot_leave_the_answers_right_or_end_at_their_line(monkeypatch):
    monkeypatch.setattr(room, "SPARE", 0)
    assert {random_run(seed, 0) for seed in range(600)} == {"SAT", "UNSAT"}
    failures = Counter()
    for seed in range(700):
        fault = 1 + seed % FAULTS
        try:
            random_run(seed, fault)
        except SatxError as error:
            failures[fault, re.match(r"erratic.py:\d+: the hook (\w+) ", str(error))[1]] += 1
    assert {fault for fault, _ in failures} == set(range(1, FAULTS + 1))
    assert {slot for _, slot in failures} == set(SLOTS) - {"guide"}


def test_zero_leaves_a_decision_and_a_dart_to_the_solver():
    def abstain(search):
        return 0

    for options in ({"darts": 40}, {"darts": 40, "preset": "modern"}):
        own = solve(pigeonhole(7), decide=abstain, dart_decide=abstain, **options)
        assert counters(own) == counters(solve(pigeonhole(7), **options))


@pytest.mark.parametrize(("slot", "options"), [("decide", {}), ("dart_decide", {"darts": 1})])
def test_decisions_are_taken_as_given(slot, options):
    Path("lab.py").write_text(
        "from sat_experiments.policies import is_free\n"
        "def thirds(search):\n"
        "    for v in range(1, search.variables + 1):\n"
        "        if is_free(search, v):\n"
        "            return v if v % 3 == 0 else -v\n"
        "    raise ValueError('it was asked with nothing left to decide')\n"
    )
    result = solve([[1, 2], [-7, 7]], **{slot: "lab:thirds"}, **options)
    assert (result.model, result.decisions) == ([-1, 2, 3, -4, -5, 6, -7], 6)


@pytest.mark.parametrize("tiers", [False, True])
def test_a_reduction_deletes_the_lowest_first_and_ages_outlast_it(tiers):
    def shortest_go(search, clause):
        return 2.0**40 + clause.length  # Too fine for a float32.

    def oldest_go(search, clause):
        return -clause.age

    def deleted(keep):
        formula = generate("ksat", variables=250, ratio=4.4)
        solve(formula, keep=keep, tiers=tiers, proof="proof", conflict_limit=2500)
        lines = Path("proof").read_text().splitlines()
        gone = [frozenset(map(int, line.split()[1:-1])) for line in lines if line[0] == "d"]
        learnt = [frozenset(lemma) for lemma in lemmas("proof")]
        return learnt, set(gone)

    learnt, gone = deleted(shortest_go)
    longest = max(learnt[:1000], key=len)
    assert len(gone) > 300
    assert longest not in gone
    learnt, gone = deleted(oldest_go)
    assert sum(clause in gone for clause in learnt[:500]) > 300
    assert not gone & set(learnt[-40:])


def test_a_built_in_policy_does_not_share_its_memory_with_a_users_function():
    def scribble(search):
        search.memory[0] = search.memory[1] = search.cutoff = -5
        return 0

    own = solve(pigeonhole(7), preset="modern", decide=scribble)
    assert counters(own) == counters(solve(pigeonhole(7), preset="modern"))
