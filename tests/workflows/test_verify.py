import json
import os
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
import yaml

from sat_experiments import Family, Formula, Options, load_results, run, write_dimacs
from tests.helpers import ROOT, pigeonhole

KSAT = {"generator": "ksat", "variables": 60, "ratio": 4.3, "count": 3}
MINI = {"mini": {"solver": "minisat22"}}
MARK = "import os\nif 'MARK' in os.environ:\n    open(os.environ['MARK'], 'w').close()\n"
PROJECT = {
    "study/lab.py": f"{MARK}from rule import STEP\n"
    "def phase(search, variable, shift=0):\n    return (variable + shift) % STEP == 0\n",
    "study/rule.py": "STEP = 3\n",
    "study/roads.py": f"{MARK}from sat_experiments import Family, Options, generate\n"
    "def build(options, seed):\n"
    "    size = int(open(os.path.join(os.path.dirname(__file__), 'size.txt')).read())\n"
    "    return generate('ksat', variables=size, ratio=3, seed=seed)\n"
    "ROADS = Family('roads', 'Mine.', Options, build)\n",
    "study/size.txt": "50",
    "study/path.col": "p edge 3 2\ne 1 2\ne 2 3\n",
    "tools/wrap.sh": '#!/bin/sh\necho "c conflicts: $(cat "$1")"\nexit 10\n',
    "tools/count.txt": "7",
}


def edit(folder, statement):
    with closing(sqlite3.connect(Path(folder, "results.sqlite"))) as database, database:
        assert database.execute(statement).rowcount > 0


def one_run(condition="1"):
    key = "source, instance_seed, variant, seed"
    return f"({key}) = (SELECT {key} FROM runs WHERE {condition} ORDER BY conflicts DESC)"


@pytest.fixture(scope="module")
def handed_over(tmp_path_factory):
    """Results whose project, with its config, hooks, family and script, is gone."""
    root = tmp_path_factory.mktemp("project")
    for name, text in PROJECT.items():
        (root / name).parent.mkdir(exist_ok=True)
        (root / name).write_text(text)
    (root / "tools/wrap.sh").chmod(0o755)
    wrapped = ["../tools/wrap.sh", str(root / "tools/count.txt"), "{instance}"]
    config = {
        "instances": [
            {"generator": "roads:ROADS", "count": 2},
            {"generator": "coloring", "graph": "path.col", "colors": 2},
        ],
        "solvers": {
            "lab": {"heuristic": "lab", "parameters": {"shift": [0, 1]}},
            "script": {
                "solver": "command",
                "command": wrapped,
                "measures": {"conflicts": r"s: (\d+)"},
            },
        },
        "seeds": 2,
    }
    (root / "study/mine.yaml").write_text("# My notes.\n" + yaml.safe_dump(config))
    run(root / "study/mine.yaml", root / "study/results/mine", workers=1)
    moved = shutil.move(root / "study/results/mine", tmp_path_factory.mktemp("elsewhere"))
    shutil.rmtree(root)
    return moved


def test_a_folder_is_complete_by_itself(handed_over, satx, monkeypatch):
    monkeypatch.setenv("MARK", os.path.abspath("mark"))
    before = sorted(Path(handed_over).iterdir())
    ran = satx("verify", handed_over)
    assert (ran.status, "replayed 18 of 18 runs," in ran.out) == (0, True), ran
    assert Path("mark").exists()
    assert sorted(Path(handed_over).iterdir()) == before


def test_reading_results_never_runs_their_code(handed_over, satx, monkeypatch):
    monkeypatch.setenv("MARK", os.path.abspath("mark"))
    shutil.copytree(handed_over, "out")
    assert satx("verify", "out", "--unpack", "code").status == 0
    for path in Path("code").rglob("*.py"):  # Wherever a careless import would look.
        shutil.copy(path, "out")
        shutil.copy(path, ".")
    monkeypatch.syspath_prepend(".")
    for command in (["report"], ["plot"], ["export"], ["export", "--all"], ["rank"], ["status"]):
        assert satx(*command, "out").status == 0, command
    assert satx("merge", "out", "--out", "merged").status == 0
    assert not Path("mark").exists()


def test_the_unpacked_project_has_its_files_as_they_were(handed_over, satx):
    listed = satx("verify", handed_over, "--unpack", "code").out.splitlines()
    found = {Path(name).name: Path(name).read_text() for name in listed}
    assert found.pop("mine.yaml").startswith("# My notes.")
    assert found == {Path(name).name: text for name, text in PROJECT.items()}


def test_a_merged_folder_is_complete_too(handed_over, satx):
    satx("merge", handed_over, "--out", "merged")
    assert "replayed 18 of 18 runs," in satx("verify", "merged").out


def test_a_damaged_store_writes_nothing_outside_its_target(handed_over, satx):
    shutil.copytree(handed_over, "out")
    outside = json.dumps(os.path.abspath("outside.py"))
    edit(
        "out", f"""UPDATE inputs SET description = replace(description, '"rule.py"', '{outside}')"""
    )
    ran = satx("verify", "out", "--unpack", "code")
    assert (ran.status, "outside its project" in ran.err) == (1, True)
    assert not Path("outside.py").exists()


def test_a_checksum_shows_an_edit_that_no_sample_meets(config, satx):
    run(file := config(instances=[KSAT], solvers=MINI), "out")
    assert satx("verify", "out", "--dry-run").status == 0
    edit("out", f"UPDATE runs SET cpu_seconds = cpu_seconds / 2 WHERE {one_run()}")
    run(file, "out")  # A later launch does not make it good.
    ran = satx("verify", "out", "--dry-run")
    assert (ran.status, ran.out.count("changed after it was stored")) == (1, 1)


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ("conflicts = conflicts - 1", "conflicts is stored as"),
        ("restarts = restarts + 1", "restarts is stored as"),
        ("status = iif(status = 'SAT', 'UNSAT', 'SAT')", "is stored, but the replay gave"),
        ("statistics = json_set(statistics, '$.darts_thrown', 1)", "darts_thrown is stored as 1"),
    ],
)
def test_a_replay_shows_an_edit_without_a_checksum(config, satx, change, said):
    run(config(instances=[KSAT], solvers={"darts": {"darts": 3}}), "out", workers=1)
    edit("out", f"UPDATE runs SET checksum = NULL, {change} WHERE {one_run()}")
    ran = satx("verify", "out", "--sample", 1, "--workers", 1)
    assert (ran.status, ran.out.count("differs: darts on ksat"), said in ran.out) == (1, 1, True)


def test_runs_that_a_limit_ended_are_replayed_where_they_can_be(config, satx):
    write_dimacs(pigeonhole(11), "hard.cnf")
    keys = {"instances": [{"files": "hard.cnf"}], "solvers": {"plain": {}, **MINI}}
    run(config(**keys, limits={"time": 0.05}), "out/time")
    run(config(**keys, limits={"conflicts": 50}), "out/conflicts")
    ran = satx("verify", "out")
    assert (ran.status, "replayed 3 of 4 runs," in ran.out) == (0, True), ran
    assert "could not replay 1 run of mini: the clock ended them" in ran.out
    edit("out/time", "UPDATE runs SET checksum = NULL, propagations = 2 * propagations")
    assert satx("verify", "out/time").status == 1


def test_a_file_that_is_gone_is_named_and_can_be_given(config, satx):
    write_dimacs(pigeonhole(3), "holes.cnf")
    run(config(instances=[{"files": "holes.cnf"}], solvers=MINI), "out")
    Path("sets/mine").mkdir(parents=True)
    Path("sets/mine/holes.cnf").write_text("c Another comment.\n" + Path("holes.cnf").read_text())
    Path("holes.cnf").unlink()
    ran = satx("verify", "out")
    assert (ran.status, "no run could be replayed" in ran.err) == (1, True)
    assert "could not replay 1 run of holes.cnf: an instance's file is not here" in ran.out
    assert satx("verify", "out", "--files", "sets").status == 0


def test_code_that_was_given_as_objects_is_kept(satx):
    def phase(search, variable):
        return variable % 2 == 0

    family = Family("mine", "Mine.", Options, lambda _, seed: Formula.from_clauses([[1, 2, -3]]))
    run({"instances": [{"generator": family}], "solvers": {"own": {"phase": phase}}}, "out")
    assert "replayed 1 of 1 run," in satx("verify", "out").out


def test_the_sample_is_a_share_of_each_variant_and_keeps_to_its_budget(config, satx):
    solvers = {"a": MINI["mini"], "b": {"solver": "glucose3"}}
    run(config(instances=[KSAT | {"count": 10}], solvers=solvers), "out")
    assert "has 6 of the 20 runs" in satx("verify", "out", "--dry-run", "--sample", 0.3).err
    for share in (0, 5, "nan"):
        assert "at most 1" in satx("verify", "out", "--sample", share).err
    edit("out", "UPDATE runs SET checksum = NULL, cpu_seconds = 25")
    said = satx("verify", "out", "--dry-run").err
    assert "has 4 of the 20 runs that can be replayed, from 2 of 2 variants" in said
    assert "left out all runs of" in satx("verify", "out", "--dry-run", "--budget", "30s").out


def test_a_row_older_than_the_option_preprocessor_has_its_old_search(config, satx):
    solvers = {"old": {"eliminate": True, "subsume": False, "preprocessor": "rounds"}}
    run(config(instances=[{"generator": "miter", "bits": 4}], solvers=solvers), "out")
    edit("out", "UPDATE variants SET options = json_set(options, '$.preprocessor', 'minisat')")
    assert satx("verify", "out").status == 1
    edit("out", "UPDATE variants SET options = json_remove(options, '$.preprocessor')")
    edit("out", "UPDATE planned_variants SET settings = json_remove(settings, '$.preprocessor')")
    assert satx("verify", "out").status == 0


def test_imported_runs_cannot_be_replayed(satx):
    Path("runs.csv").write_text("instance,solver,status,time\na,x,SAT,1\nb,x,UNSAT,2\n")
    satx("import", "runs.csv", "--out", "out", "--time-limit", 9)
    assert "could not replay 2 runs of x: they were imported" in satx("verify", "out").out


def test_a_store_of_format_2_verifies(satx):
    shutil.copytree(ROOT / "tests/stores/format-2", "old")
    runs = len(load_results("old"))
    assert f"replayed {runs} of {runs} runs," in satx("verify", "old").out


def test_format_1_needs_the_users_files_beside_it(satx):
    shutil.copytree(ROOT / "tests/stores/format-1-mixed", "old")
    ran = satx("verify", "old", "--dry-run")
    assert "has 24 of the 24 runs" in ran.err
    assert "could not replay 4 runs of broken: they ended as ERROR" in ran.out
    for name in ("rule.py", "unit.cnf", "path.col"):
        Path("old", name).unlink()
    ran = satx("verify", "old")
    assert ran.status == 0, ran
    for lacking in ("rule.py", "unit.cnf", "path.col", "keeps no files", "without a checksum"):
        assert lacking in ran.out + ran.err


def test_a_reference_study_verifies_until_a_counter_is_changed(satx):
    shutil.copytree(ROOT / "results/standard/ensemble-readings", "copy")
    edit("copy", "DELETE FROM runs WHERE instance_seed % 40")  # To keep the test short.
    assert satx("verify", "copy", "--sample", 1).status == 0
    edit("copy", f"UPDATE runs SET decisions = decisions + 1 WHERE {one_run()}")
    ran = satx("verify", "copy", "--sample", 1)
    assert (ran.status, ran.out.count("differs:")) == (1, 1)


def test_runs_of_simplify_are_replayed_with_the_solver_that_follows_it(satx, config):
    program = {"solver": "command", "command": ["sh", "-c", "exit {code}"]}
    following = {"mini": MINI["mini"], "program": program | {"parameters": {"code": 20}}}
    solvers = {name: {"solver": "simplify", "then": own} for name, own in following.items()}
    satx("run", config(instances=[{"generator": "miter", "bits": 3}], solvers=solvers))
    assert "replayed 2 of 2 runs," in satx("verify", "results/tiny").out
