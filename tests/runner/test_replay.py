"""Edits are made to a copy of the package, as a user's would be to theirs."""

import os
import shutil
import sqlite3
import subprocess
from pathlib import Path

import pytest

from sat_experiments import Result, run, write_dimacs
from sat_experiments.config.plan import Job
from sat_experiments.runner.replay import Replay, _sample
from sat_experiments.workflows.run import prepare
from tests.helpers import ROOT, SATX, pigeonhole, stored


def test_a_comment_keeps_the_runs_and_a_change_in_the_search_does_not(config):
    for part in ("sat_experiments", "generators", "configs"):
        shutil.copytree(
            ROOT / part, Path("copy/sat_experiments", part.replace("sat_experiments", ""))
        )
    solvers = {"plain": {}, "bfs": {"solver": "bfs", "slice": 3}, "mini": {"solver": "minisat22"}}
    instances = [{"generator": "ksat", "variables": 60, "ratio": 5, "count": 3}]
    command = [*SATX, "run", config(instances=instances, solvers=solvers), "--out", "out"]

    def said_after(old, new):
        file = Path("copy/sat_experiments/solvers/bfs/split.py")  # No kernel imports it.
        file.write_text(file.read_text().replace(old, new))
        environment = os.environ | {"PYTHONPATH": "copy"}
        return subprocess.run(command, env=environment, capture_output=True, text=True).stderr

    run("tiny.yaml", "out")
    said = said_after("import numpy as np", "import numpy as np  # A comment.")
    assert "keeps the 6 runs of plain and bfs" in said
    assert set(stored()) == {1}
    said = said_after("argsort(-counts", "argsort(counts")
    assert "keeps the 3 runs of plain" in said
    assert "search has changed, so it repeats the 3 runs of bfs" in said
    assert ("more than one build" in said, "--redo" in said) == (True, True)
    assert sorted(stored()) == [1] * 9 + [3] * 3


@pytest.mark.parametrize("solver", ["cdcl", "lookahead"])
@pytest.mark.parametrize(("change", "launches"), [(0, [1]), (10**6, [1, 2])])
def test_a_time_out_can_be_replayed(solver, change, launches, config):
    write_dimacs(pigeonhole(14), "hard.cnf")
    solvers = {"a": {"solver": solver}}
    file = config(instances=[{"files": "hard.cnf"}], solvers=solvers, limits={"time": 0.05})
    run(file, "out")
    with sqlite3.connect("out/results.sqlite") as database:
        database.execute("UPDATE variants SET code = 'earlier'")
        database.execute("UPDATE runs SET decisions = decisions + ?", (change,))
    run(file, "out")
    assert sorted(stored()) == launches


def test_runs_of_one_earlier_source_stay_although_those_of_another_differ(config):
    def launch(count):
        run(
            config(instances=[{"generator": "ksat", "variables": 40, "ratio": 5, "count": count}]),
            "out",
        )

    launch(5)
    with sqlite3.connect("out/results.sqlite") as database:
        database.execute("UPDATE variants SET code = 'first'")
        database.execute("UPDATE runs SET decisions = decisions + 1")
    launch(2)
    with sqlite3.connect("out/results.sqlite") as database:
        database.execute("UPDATE variants SET code = 'second' WHERE code != 'first'")
    launch(5)
    assert sorted(stored()) == [1] * 5 + [2] * 2 + [3] * 3


def test_the_sample_is_the_costliest_that_three_percent_allow(config):
    plan = prepare(config(), None)[0]
    job = Job(plan.sources[0], 0, plan.variants[0], 0)
    seconds = [500, 400, 45, 25, 20, 4, 3, 3]
    runs = [Replay(job, Result("SAT", cpu_seconds=cost, conflicts=9)) for cost in seconds]
    assert [run.cost for run in _sample(runs)] == [25, 4]
    assert [run.cost for run in _sample(runs[:2])] == [400]
