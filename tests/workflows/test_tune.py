from pathlib import Path

import pytest
import yaml

from sat_experiments import load_results, write_dimacs
from sat_experiments.config.tuning.space import Dimension
from sat_experiments.workflows.run import prepare
from sat_experiments.workflows.tuning.one_at_a_time import _scores, finer_values
from tests.analysis.machine import Machine, sweep
from tests.helpers import UNSAT, pigeonhole, stored


def test_tuning_finds_the_better_value_and_judges_it_on_other_instances(config, satx):
    write_dimacs(pigeonhole(5), "5.cnf")
    instances = [
        {"generator": "ksat", "variables": 70, "ratio": 4.6, "count": 8},
        {"files": "5.cnf"},
    ]
    solver = {
        "minimize": False,
        "random_decisions": [1, 0.9, 0.5, 0.1],
        "variable_decay": [0.01, 0.9],
    }
    file = config(instances=instances, solvers={"mine": solver}, tune={"cost": "conflicts"})
    ran = satx("tune", file, "--out", "out")
    assert ran.status == 0
    assert "mean conflicts (95%)" in ran.out
    assert "too short to time" not in ran.err
    winner = yaml.safe_load(Path("out/tuned.yaml").read_text())["solvers"]["mine"]
    assert winner["random_decisions"] < 0.5
    assert set(load_results("out")["instance_seed"].dropna()) == {4, 5, 6, 7}
    early = stored(
        query="SELECT DISTINCT instance_seed FROM runs "
        "WHERE launch < (SELECT max(id) FROM launches)"
    )
    assert sorted(early) == [0, 1, 2, 3]
    count = len(stored())
    assert satx("tune", file, "--out", "out").out.splitlines()[:2] == ran.out.splitlines()[:2]
    assert len(stored()) == count
    assert prepare("out/tuned.yaml", None)[0].runs == 4


def scripted(config, script, **parameters):
    solver = {"solver": "command", "command": ["sh", "-c", script], "parameters": parameters}
    instances = [UNSAT[0], UNSAT[0] | {"bits": 2}]  # The second is held out.
    return config(instances=instances, solvers={"own": solver}, limits={"time": 5})


@pytest.mark.parametrize(
    ("script", "said", "runs"),
    [
        ("echo no option {a} {b}; exit 1", "any value of a, so there is no winner. 2 of the 2", 2),
        ("echo s UNKNOWN; : {a} {b}", "4 of the 4 runs ended as LIMIT", 3),
    ],
)
def test_tuning_stops_when_nothing_is_solved(script, said, runs, config, satx):
    ran = satx("tune", scripted(config, script, a=[1, 9], b=[1, 9]), "--out", "out")
    assert (ran.status, ran.out, said in ran.err) == (1, "", True), ran.err
    assert (len(stored()), Path("out/tuned.yaml").exists()) == (runs, False)


def test_a_later_option_may_be_the_first_to_solve_something(config, satx):
    script = "[ {b} = good ] && exit 20; echo s UNKNOWN; : {a}"
    ran = satx("tune", scripted(config, script, a=["x", "y"], b=["bad", "good"]), "--out", "out")
    assert ran.out.splitlines()[:2] == ["a: x (it started at x)", "b: good (it started at bad)"]


def test_values_that_solve_no_instance_held_out_do_not_win(config, satx):
    script = "[ $(cksum | tr -d ' ') = $(cat first) ] && exit 20; echo s UNKNOWN; : {a}"
    script = f"[ -e first ] || {{ cksum | tr -d ' ' > first; exit 20; }}; {script}"
    file = scripted(config, script, a=["x", "y"])
    ran = satx("tune", file, "--out", "out", "--workers", 1)
    assert "nothing was solved by the best values on the instances held out" in ran.err
    assert (ran.status, Path("out/tuned.yaml").exists()) == (1, False)


@pytest.mark.parametrize(
    ("best", "coarse", "finer"),
    [
        (6, [0, 3, 6, 9], [4, 5, 7, 8]),
        (10, [1, 10], [4, 7]),
        (950, [700, 950], [783, 867]),
        (0.0, [0.0, 3.0], [1, 2]),
        (1, [0, 1], []),
        (100, [700, 950], []),
        (True, [True, False], []),
    ],
)
def test_the_second_pass_looks_between_the_neighbours(best, coarse, finer):
    assert finer_values(best, Dimension("a", tuple(coarse))) == finer


def test_the_files_that_any_solver_depends_on_are_no_values_to_try(config, satx):
    solvers = {"a": {"solver": "minisat22", "depends": ["tiny.yaml"]}}
    assert "give lists of values to try" in satx("tune", config(solvers=solvers)).err


def test_a_value_gains_nothing_from_being_tried_on_a_faster_day():
    machine = Machine(0, effort={"new": 1.2}, noise=0)
    machine.launch(sweep(["base"], 8, 1), "out", slowness=2)
    runs = machine.launch(sweep(["base", "new"], 8, 1), "out", slowness=1).runs
    scores = _scores(runs, "cpu_seconds")
    assert scores["new"] / scores["base"] == pytest.approx(1.2)
