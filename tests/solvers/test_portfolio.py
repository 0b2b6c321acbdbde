import random
from pathlib import Path

import pytest

from sat_experiments import SatxError, generate, run, solve
from sat_experiments.cnf.drat import proof_fault
from sat_experiments.solvers.cdcl.core.deadline import OutOfTimeError
from sat_experiments.solvers.cdcl.engine import Engine
from tests.helpers import assert_right, counters, pigeonhole, random_cdcl_options, random_formula
from tests.structured import structured_formula, symmetric

MEMBERS = [{"preset": "modern", "schedule_scale": 0.1}, {"darts": 20}]


@pytest.mark.property
def test_answers_and_proofs_hold_for_any_members():
    winners, shared = set(), 0
    for seed in range(150):
        dice = random.Random(seed)
        formula, members = random_formula(dice, 80), [random_cdcl_options(dice) for _ in range(3)]
        options = {"turn": dice.choice([100, 2000]), "threads": dice.choice([1, 2])}
        result = solve(formula, "portfolio", members=members, share=True, proof="proof", **options)
        assert_right(formula, result)
        assert result.status == "SAT" or proof_fault(formula, "proof") is None, seed
        winners.add(result.statistics["winner"])
        shared += result.statistics["shared_clauses"]
    assert (winners, shared > 500) == ({1, 2, 3}, True)


def test_a_run_is_the_same_on_any_threads_and_sharing_saves_conflicts():
    def searched(**options):
        formula = generate("miter", bits=5)
        members = [own | {"symmetry": False} for own in MEMBERS]  # A proof would turn it off.
        return counters(solve(formula, "portfolio", members=members, turn=20_000, **options))

    sharing = searched(share=True)
    assert searched(share=True, threads=2) == searched(share=True, proof="proof") == sharing
    assert sharing[0] < searched()[0]


def test_one_member_makes_its_own_search():
    formula = generate("miter", bits=5)
    alone = solve(formula, "portfolio", members=MEMBERS[:1], turn=5000, seed=2)
    assert counters(alone) == counters(solve(formula, seed=2, **MEMBERS[0]))


@pytest.mark.parametrize("threads", [1, 2])
def test_a_time_out_has_the_counters_of_a_whole_round(threads):
    options = {"members": [{}, {"darts": 5}], "threads": threads, "turn": 100_000}
    stopped = solve(pigeonhole(12), "portfolio", time_limit=0.2, **options)
    again = solve(pigeonhole(12), "portfolio", conflict_limit=max(1, stopped.conflicts), **options)
    assert (stopped.status, again.status, counters(again)) == (
        "TIMEOUT",
        "LIMIT",
        counters(stopped),
    )


def test_a_turn_whose_last_step_runs_out_of_time_is_not_counted(monkeypatch):
    whole = Engine._slice

    def cut_short(engine):
        outcome = whole(engine)
        if engine.state.ticks >= 300_000:
            raise OutOfTimeError
        return outcome

    monkeypatch.setattr(Engine, "_slice", cut_short)
    stopped = solve(pigeonhole(12), "portfolio", members=[{}], turn=100_000)
    assert (stopped.status, stopped.statistics["rounds"]) == ("TIMEOUT", 2)


def test_a_members_function_is_shipped_watched_and_replayed(config, satx):
    path = config(solvers={"both": {"solver": "portfolio", "members": [{"heuristic": "lab"}, {}]}})
    for amount in (1, 2):
        Path("lab.py").write_text(
            "from sat_experiments.policies import count\n"
            f"def decide(search):\n    count(search, 'mine', {amount})\n    return 0\n"
        )
        runs = run(path, "out", workers=1, progress=False)
        assert runs["mine"].tolist() == (amount * runs["hook_decide_calls"]).tolist()
    Path("lab.py").unlink()
    assert satx("verify", "out", "--sample", "1").status == 0


def test_a_members_mistake_is_named():
    with pytest.raises(SatxError, match="unknown option 'dart' for member 2"):
        solve([[1]], "portfolio", members=[{}, {"dart": 1}])
    with pytest.raises(SatxError, match="member 1 is kissat404, but a member must be cdcl"):
        solve([[1]], "portfolio", members=[{"solver": "kissat404"}])


@pytest.mark.property
def test_sharing_keeps_a_model_when_members_could_break_symmetries_differently():
    members = [{"symmetry": True}, {"symmetry": True, "eliminate": True}, {"bva": True}]
    broken = 0
    for seed in range(100):
        formula = structured_formula(random.Random(seed), [symmetric])
        result = solve(formula, "portfolio", members=members, share=True, turn=50)
        assert_right(formula, result)
        assert result.statistics["symmetry_rounds"] <= 1
        broken += result.statistics["symmetry_clauses"] > 0
    assert broken > 20
