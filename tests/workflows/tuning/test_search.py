import sys
from pathlib import Path

import pytest
import yaml

from sat_experiments import load_results, run, write_dimacs
from sat_experiments.runner.sandbox import client
from sat_experiments.workflows.tuning import racing
from tests.helpers import UNSAT, pigeonhole, stored

KSAT = {"generator": "ksat", "variables": 70, "ratio": 4.6}
POOR_START = {
    "random_decisions": {"from": 0, "to": 1, "default": 0.9},
    "minimize": [False, True],
    "restart_interval": {"from": 1, "to": 500, "log": True, "when": {"minimize": True}},
}


def tuning(config, solver=POOR_START, instances=({**KSAT, "count": 20},), **tune):
    options = {"cost": "conflicts", "runs": 100} | tune
    return config(instances=list(instances), solvers={"mine": solver}, tune=options)


def winner():
    return yaml.safe_load(Path("out/tuned.yaml").read_text())["solvers"]["mine"]


def script(body, **parameters):
    """It prints its cost, and knows that every instance is unsatisfiable."""
    Path("own.sh").write_text(f'{body}\necho "c cost $cost"; exit 20')
    command = ["sh", "own.sh", *(f"--{name}={{{name}}}" for name in parameters)]
    measures = {"cost": r"cost (\S+)"}
    return {"solver": "command", "command": command, "parameters": parameters, "measures": measures}


@pytest.mark.parametrize("method", ["model", "random"])
def test_a_tuning_gains_on_instances_that_no_trial_has_seen(method, config, satx, monkeypatch):
    started, start = [], client._start_keeper
    monkeypatch.setattr(client, "_start_keeper", lambda own: started.append(1) or start(own))
    ran = satx("tune", tuning(config, method=method), "--out", "out", "--workers", 2)
    assert (ran.status, len(started)) == (0, 2), ran.err
    assert "found a better setting. On 10 instances that the tuner never saw" in ran.out
    assert winner()["random_decisions"] < 0.6
    runs = load_results("out", all=True)
    trials, judged = runs[runs["earlier_config"]], runs[~runs["earlier_config"]]
    assert 85 <= len(trials) <= 100
    assert f"in {len(trials)} runs on 10 instances" in ran.out
    assert set(trials["instance_seed"]) <= set(range(10))
    assert set(judged["instance_seed"]) == set(range(10, 20))
    capped = trials[trials["status"] == "LIMIT"]
    assert len(capped)
    assert (capped["conflicts"] == capped["conflict_limit"]).all()
    again = run("out/tuned.yaml", "again")
    assert list(again["conflicts"]) == list(judged["conflicts"][judged["label"] == "tuned"])


def test_an_interrupted_tuning_ends_as_an_unbroken_one_and_repeats_no_run(
    config, satx, monkeypatch
):
    file = tuning(config)
    whole = satx("tune", file, "--out", "whole", "--workers", 1).out.partition("On the")[0]
    race, races = racing.Racing._race, iter(range(6))

    def interrupted(*arguments):
        if next(races, None) is None:
            raise KeyboardInterrupt
        race(*arguments)

    with monkeypatch.context() as patch:
        patch.setattr(racing.Racing, "_race", interrupted)
        assert satx("tune", file, "--out", "out").status == 130
    assert 20 < len(stored()) < 100
    assert satx("report", "out").status == 0
    for _ in range(2):
        assert satx("tune", file, "--out", "out").out.partition("On the")[0] == whole
        assert sum(stored(query="SELECT runs FROM launches")) == len(stored("whole"))
    assert satx("verify", "out").status == 0


@pytest.mark.parametrize("method", ["random", "model"])
def test_a_budget_of_time_is_spent_once(method, config, satx):
    # A busy machine can spend the whole budget on starting the workers, so some trials come first.
    assert satx("tune", tuning(config, runs=40, method=method), "--out", "out").status == 0
    file = tuning(config, runs=None, budget="6s", method=method)
    assert satx("tune", file, "--out", "out").status == 0
    first, runs = winner(), len(stored())
    assert satx("tune", file, "--out", "out").status == 0
    assert (winner(), len(stored())) == (first, runs)


def test_a_program_is_compared_with_its_own_default_and_no_gain_is_said(config, satx):
    solver = script("cost=${1#--n=}; cost=${cost:-1}", n={"from": 2, "to": 50})
    ran = satx(
        "tune", tuning(config, solver, [UNSAT[0] | {"count": 4}], cost="cost"), "--out", "out"
    )
    assert "The tuning gained nothing: no setting beat the start" in ran.out, ran.err
    assert winner()["command"] == ["sh", "own.sh"]
    assert satx("report", "out").status == 0
    assert "The tuning gained nothing" in Path("out/report.html").read_text()


def test_a_program_that_needs_its_arguments_starts_with_them(config, satx):
    solver = script('[ "$1" ] || exit 1; cost=${1#--n=}', n=[9, 3, 6])
    file = tuning(config, solver, [UNSAT[0] | {"count": 4}], cost="cost", method="model")
    assert "n: 3 (it started at 9)" in satx("tune", file, "--out", "out").out


def test_a_setting_that_answers_wrongly_ends_the_tuning(config, satx):
    body = 'cost=1; [ "$1" ] || { echo c cost 1; echo s SATISFIABLE; exit 10; }'
    solver = script(body, n={"from": 1, "to": 9})
    ran = satx("tune", tuning(config, solver, cost="cost"), "--out", "out")
    assert (ran.status, Path("out/tuned.yaml").exists()) == (1, False)
    assert "it answered UNSAT, but mine answered SAT" in ran.err


def test_a_misspelt_argument_ends_the_search_early(config, satx):
    solver = script('cost=1; [ "$1" ] && echo no such option && exit 1', n={"from": 1, "to": 900})
    ran = satx("tune", tuning(config, solver, cost="cost", runs=1000), "--out", "out")
    assert "nothing was solved with any setting but the default" in ran.err
    assert "no such option" in ran.err
    assert len(stored()) < 25


def test_a_slow_setting_is_stopped_long_before_the_time_limit(config, satx):
    code = "import sys\nwhile sys.argv[1] == 'slow': pass\nsys.exit(20)"
    solver = {"solver": "command", "command": [sys.executable, "-S", "-c", code, "{pace}"]}
    solver["parameters"] = {"pace": {"values": ["quick", "slow"], "default": "quick"}}
    file = config(
        instances=[UNSAT[0] | {"count": 2}], solvers={"mine": solver}, limits={"time": 600}
    )
    assert satx("tune", file, "--out", "out").status == 0
    slow = load_results("out", all=True).query("pace == 'slow'")
    assert (list(slow["status"]), slow["time_limit"].max() < 5) == (["TIMEOUT"], True)


def test_the_report_shows_the_search_and_the_path_can_be_measured(config, satx):
    satx("tune", tuning(config), "--out", "out")
    assert satx("report", "out").status == 0
    page = Path("out/summary.md").read_text()
    assert "tuning-progress.png" in page
    assert Path("out/figures/tuning-importance.csv").read_text().split()[1].startswith("random_d")
    assert "| 1 | random_decisions | 0.9 |" in page.replace("\\", "")
    steps = run("out/path.yaml", "path").groupby("label", sort=False)["conflicts"].sum()
    ends = load_results("out").groupby("label", sort=False)["conflicts"].sum()
    assert list(steps.iloc[[0, -1]]) == list(ends)


def test_the_winners_config_has_only_the_instances_held_out(config, satx):
    for holes in (3, 4, 5):
        write_dimacs(pigeonhole(holes), f"{holes}.cnf")
    write_dimacs(pigeonhole(3), "3b.cnf")
    instances = [{"files": "*.cnf"}, KSAT | {"ratio": [4.5, 5], "count": 3, "first_seed": 7}]
    satx("tune", tuning(config, instances=instances, runs=20), "--out", "out")
    held_out = set(load_results("out")["instance"])
    assert set(run("out/tuned.yaml", "again")["instance"]) == held_out
    assert len(held_out) == 4
    assert not {"3.cnf", "3b.cnf"} & held_out


@pytest.mark.parametrize(("first_seed", "status"), [(20, 0), (19, 1)])
def test_a_test_set_must_lie_apart(first_seed, status, config, satx):
    file = tuning(config, runs=20, test=[KSAT | {"count": 3, "first_seed": first_seed}])
    ran = satx("tune", file, "--out", "out")
    assert ran.status == status
    if status:
        assert "has seeds that the tuning trains on; give it a first_seed of 20" in ran.err
    else:
        assert "on 20 instances" in ran.out
        assert set(load_results("out")["instance_seed"]) == {20, 21, 22}


def test_one_at_a_time_takes_ranges_conditions_and_a_budget(config, satx):
    ran = satx("tune", tuning(config, method="one-at-a-time", runs=80), "--out", "out")
    assert ran.status == 0, ran.err
    assert winner()["random_decisions"] < 0.6
    trials = load_results("out", all=True).query("earlier_config")
    assert len(trials) <= 80
    assert trials["random_decisions"].between(0, 1).all()
    assert satx("report", "out").status == 0
