from pathlib import Path

import pytest

from sat_experiments import SatxError, run, solve
from tests.helpers import ROOT, counters, pigeonhole

EXAMPLES = ROOT / "configs" / "examples"


def test_a_users_copy_of_luby_makes_the_same_search():
    own = solve(pigeonhole(7), restart=f"{EXAMPLES}/my_policies.py:my_luby")
    assert counters(own) == counters(solve(pigeonhole(7)))
    assert own.restarts > 5


def test_the_shipped_example_races_its_own_policy():
    runs = run(EXAMPLES / "own-policy.yaml", "out")
    assert set(runs["status"]) == {"UNSAT"}
    assert runs[runs["label"] == "mine"]["restarts"].sum() > 0


def test_an_edited_policy_runs_afresh_in_the_workers(config):
    Path("rule.py").write_text(
        "from step import STEP\n"
        "def due(n):\n    return n >= STEP\n"
        "def every(search):\n    return due(search.since_restart)\n"
    )
    instances = [{"generator": "miter", "bits": 6}]
    file = config(
        instances=instances, solvers={"own": {"restart": "rule:every"}}, limits={"conflicts": 100}
    )
    for step in (10, 20):
        Path("step.py").write_text(f"STEP = {step}\n")
        assert run(file, "out", workers=1)["restarts"].tolist() == [100 // step]


def test_a_policy_can_come_from_an_installed_module(tmp_path, monkeypatch):
    (tmp_path / "site").mkdir()
    (tmp_path / "site" / "lab_rules.py").write_text(
        "def third(s):\n    return s.since_restart == 3\n"
    )
    monkeypatch.syspath_prepend(tmp_path / "site")
    assert solve(pigeonhole(8), restart="lab_rules:third", conflict_limit=30).restarts == 10


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("return search.lbdd > x", r"rule.py:3: .*did you mean 'lbd'"),
        ("return open(x)", r"rule.py:3: .*does not compile"),
        ("return (", r"rule.py:3: "),
        ("return True\n1 / 0", r"rule.py:4: ZeroDivisionError"),
        (
            "return search.memory[x + 500] > 0",
            r"rule.py:3: the hook mine \(for restart\) raised IndexError",
        ),
    ],
)
def test_a_faulty_policy_gets_a_message_that_points_at_it(body, message):
    Path("rule.py").write_text(f"def mine(search):\n    x = 1\n    {body}\n")
    with pytest.raises(SatxError, match=message):
        solve(pigeonhole(4), restart="rule:mine")
