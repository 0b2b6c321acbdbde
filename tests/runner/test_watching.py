"""Whole launches, with an edit between them or during one."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

from sat_experiments import Result, Solver, SolverOptions, load_results, run
from tests.helpers import UNSAT, stored


def write(files):
    for name, text in files.items():
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_text(text)
        Path(name).chmod(0o755 if text.startswith("#!") else 0o644)


def shell(script, *arguments, **more):
    return {"a": {"solver": "command", "command": ["sh", "-c", script, *arguments], **more}}


@pytest.fixture
def launch(config, satx):
    def call(out="out", **keys):
        ran = satx("run", config(**{"instances": UNSAT} | keys), "--out", out, "--workers", 1)
        return ran.err

    return call


def test_an_edit_to_a_file_in_an_argument_makes_the_runs_again_and_undoing_it_brings_them_back(
    launch,
):
    solvers = shell('. "./${0#*=}"', "--config=a.cfg")
    for text, status, launches, said in (
        ("exit 20", "UNSAT", [1], ""),
        ("exit 20", "UNSAT", [1], "no run is made again"),
        ("exit 1", "ERROR", [1, 3], "the runs of a are made again: the change is in a.cfg"),
        ("exit 20", "UNSAT", [1, 3], "no run is made again"),
    ):
        write({"a.cfg": text})
        assert said in launch(solvers=solvers)
        assert (list(load_results("out")["status"]), sorted(stored())) == ([status], launches)
    assert len(load_results("out")["build"][0]) == 16


def test_a_file_that_was_missing_is_noticed_when_it_comes(launch):
    solvers = shell('. "./$0"', "later")
    launch(solvers=solvers)
    write({"later": "exit 20"})
    assert "the change is in later" in launch(solvers=solvers)


@pytest.mark.parametrize("existing", [False, True])
def test_outputs_stop_no_launch_and_discard_no_run(launch, existing):
    names = ["out.drat", "xyz", "sat.model", "kept"]
    write(dict.fromkeys(names, "old") if existing else {})
    # The model is written only from the second run on.
    script = 'echo $$ | tee "$0" > "${1#*=}"; [ $3 = 0 ] || echo $$ > "$2"; echo $$ >>kept; exit 20'
    solvers = shell(script, "out.drat", "--to=xyz", "sat.model", "{seed}")
    launch(solvers=solvers, seeds=2)
    assert "3 runs, 2 already done" in launch(solvers=solvers, seeds=3)
    for name in names:
        Path(name).unlink()
    assert "no run is made again" in launch(solvers=solvers, seeds=3)
    assert list(load_results("out")["status"]) == ["UNSAT"] * 3


def test_an_input_that_changes_during_a_sweep_ends_it_and_can_be_declared_an_output(launch):
    write({"data": "1"})
    # A change before the runner has seen the first run's end would pass for that run's output.
    script = '[ $1 = 0 ] || { sleep 1.5; echo $$ > "$0"; }; exit 20'
    said = launch(solvers=shell(script, "data", "{seed}"), seeds=3)
    assert "data has changed since the sweep began; run it again. If the runs write" in said
    assert stored() == [1]
    said = launch(solvers=shell(script, "data", "{seed}", depends="!data"), seeds=3)
    assert ("3 runs, 1 already done" in said, sorted(stored())) == (True, [1, 2, 2])


@pytest.mark.skipif(not (shutil.which("cc") and shutil.which("ldd")), reason="needs cc and ldd")
def test_a_shared_library_of_a_program_behind_a_wrapper_is_watched(launch):
    wrapper = '#!/bin/sh\nD=$(dirname "$0")\nLD_LIBRARY_PATH="$D/lib" exec "$D/solver"'
    write({"kit/run": wrapper, "kit/lib/empty": "", "main.c": "int f(); int main() {return f();}"})
    for code, status in ((1, "ERROR"), (20, "UNSAT")):
        write({"f.c": f"int f() {{return {code};}}"})
        subprocess.run(["cc", "-shared", "-fPIC", "f.c", "-o", "kit/lib/libf.so"], check=True)
        if code == 1:
            subprocess.run(["cc", "main.c", "-Lkit/lib", "-lf", "-o", "kit/solver"], check=True)
        said = launch(solvers={"a": {"solver": "command", "command": ["kit/run"]}})
        assert list(load_results("out")["status"]) == [status]
    assert "the change is in libf.so" in said


SOLVER = """
from sat_experiments import Result, Solver, SolverOptions
{}
def solve(task, options):
    return Result("UNSAT", conflicts=int({}))
MINE = Solver("mine", "", SolverOptions, solve)
"""


@pytest.mark.parametrize(
    ("start", "value", "file"),
    [
        ("import kit_1.values", "kit_1.values.N", "kit_1/values.py"),
        ("import importlib", "importlib.import_module('kit_2').N", "kit_2.py"),
        ("TEXT = open('n.txt').read()", "TEXT[4:]", "n.txt"),
        ("", "open('n.txt').read()[4:]", "n.txt"),
    ],
)
def test_what_a_users_solver_imports_or_reads_is_watched(launch, monkeypatch, start, value, file):
    monkeypatch.syspath_prepend(".")
    write({"lab.py": SOLVER.format(start, value)})
    for number in (1, 22):
        write({file: f"N = {number}"})
        said = launch(solvers={"a": {"solver": "lab:MINE"}})
        assert list(load_results("out")["conflicts"]) == [number]
    assert f"the change is in {file}" in said


def test_what_a_solver_that_is_given_as_an_object_reads_is_watched():
    def solve(task, options):
        return Result("UNSAT", conflicts=int(Path("n.txt").read_text()))

    solvers = {"a": {"solver": Solver("mine", "", SolverOptions, solve)}}
    for number in (1, 2):
        write({"n.txt": str(number)})
        runs = run({"instances": UNSAT, "solvers": solvers}, "out", workers=1)
        assert list(runs["conflicts"]) == [number]


def test_a_module_that_a_hooks_package_imports_is_watched(launch, monkeypatch):
    monkeypatch.syspath_prepend(".")
    hook = "from kit_4.values import N\ndef guide(formula): return None, [N] * formula.variables"
    write({"kit_3/__init__.py": "from kit_3.hook import guide", "kit_3/hook.py": hook})
    write({"free.cnf": "p cnf 2 1\n1 2 0\n"})
    for value, decisions in (("True", 2), ("False", 1)):
        write({"kit_4/values.py": f"N = {value}"})
        said = launch(solvers={"a": {"heuristic": "kit_3"}}, instances=[{"files": "free.cnf"}])
        assert list(load_results("out")["decisions"]) == [decisions]
    assert "the change is in kit_4/values.py" in said


FAMILY = """
from pathlib import Path
from sat_experiments import Family, Formula, Options
def build(options, seed):
    with open("log.txt", "a") as log:
        print(seed, file=log)
    return Formula.from_clauses([[1], [int((Path(__file__).parent / f"{seed}.txt").read_text())]])
UNITS = Family("units", "", Options, build)
"""


def test_data_that_a_family_reads_is_watched_even_after_the_folder_moves(launch, monkeypatch):
    keys = {"instances": [{"generator": "lab:UNITS", "count": 2}]}
    keys["solvers"] = shell("grep -q -- -1 && exit 20; exit 10")
    write({"old/lab.py": FAMILY, "old/0.txt": "1", "old/1.txt": "1"})
    monkeypatch.chdir("old")
    launch(**keys)
    os.rename("../old", "../new")
    assert "no run is made again" in launch(**keys)
    assert Path("log.txt").read_text().split() == ["0", "1"]
    write({"1.txt": "-1"})
    assert "1 formula changed" in launch(**keys)
    assert (list(load_results("out")["status"]), sorted(stored())) == (["SAT", "UNSAT"], [1, 1, 3])


def test_depends_lists_what_cannot_be_seen(launch):
    command = ["sh", "-c", "echo p cnf 1 2; echo 1 0; cat ?.in"]
    keys = {"instances": [{"generator": "command", "command": command}], "depends": ["*.in"]}
    keys["solvers"] = {"ours": {}, "theirs": shell("exit 0")["a"]}
    for unit, status in ((1, "SAT"), (-1, "UNSAT")):
        write({"a.in": f"{unit} 0\n"})
        said = launch(**keys)
        assert load_results("out")["status"][0] == status
    assert "the runs of theirs are made again: the change is in a.in" in said


def test_a_changed_option_is_named(launch):
    launch(solvers=shell("exit 20"))
    assert "since its command changed" in launch(solvers=shell("exit 20", "more"))


def test_a_merge_keeps_apart_what_ran_with_other_files(launch, satx):
    solvers = shell('echo $$ > "$1"; exit 20', "--config=a.cfg", "log")
    for out, text in (("one", "1"), ("same", "1"), ("other", "2")):
        write({"a.cfg": text})
        launch(out, solvers=solvers)
    satx("merge", "one", "same", "other", "--out", "all")
    assert list(load_results("all")["variant"]) == ["a", "a (other)"]
