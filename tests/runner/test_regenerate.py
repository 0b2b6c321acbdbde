import lzma
import subprocess
from pathlib import Path

from sat_experiments import run
from tests.helpers import INPUTS, SATX, stored

FAMILY = """
from sat_experiments import Family, Formula, Options
def build(options, seed):
    return Formula.from_clauses([[1, 2], [{}]])
UNITS = Family("units", "", Options, build)
"""


def test_the_formulas_hashes_decide_when_a_generator_changes(config):
    Path("lab-1.dist-info").mkdir()
    Path("lab-1.dist-info/METADATA").write_text("Name: lab\nVersion: 1\n")
    Path("lab-1.dist-info/entry_points.txt").write_text("[sat_experiments.generators]\nu=lab:UNITS")
    file = config(
        instances=[{"generator": "units", "count": 3}], solvers={"a": {"solver": "minisat22"}}
    )

    def said_with(unit):
        Path("lab.py").write_text(FAMILY.format(unit))
        command = [*SATX, "run", file, "--out", "out", "--workers", "1"]
        return subprocess.run(command, capture_output=True, text=True).stderr

    said_with("1")
    said = said_with("1 if seed else -1")
    assert ("keeps their 2 runs" in said, "1 formula changed" in said) == (True, True)
    assert "no run is made again" in said_with("1")
    assert sorted(stored()) == [1, 1, 1, 2]


def test_force_reads_a_short_file_that_had_failed(config):
    entry = {"files": str(INPUTS / "fewer-clauses-than-header.cnf")}
    assert list(run(config(instances=[entry]), "out")["status"]) == ["ERROR"]
    assert list(run(INPUTS / "overcounted-in-sweep.yaml", "out")["status"]) == ["SAT"]


def test_a_file_keeps_its_runs_while_its_formula_is_the_same(config, satx):
    solvers = {"a": {"solver": "minisat22"}}
    file, text = config(instances=[{"files": "*.cnf*"}], solvers=solvers), b"p cnf 2 1\n1 2 0\n"
    for name, content, done, said in (
        ("a.cnf", text, 0, ""),
        ("a.cnf.xz", lzma.compress(text), 1, "a.cnf.xz: the files have changed but their formulas"),
        ("a.cnf", b"c A comment.\r\n" + text, 1, "keeps their 1 run\n"),
        ("a.cnf", text, 1, "keeps their 1 run\n"),
        ("a.cnf", text.replace(b"1 2", b"-1 2"), 0, "a.cnf: the formulas have changed"),
    ):
        Path(name).write_bytes(content)
        if done:
            assert "1 already done" in satx("run", file, "--out", "out", "--dry-run").out
        ran = satx("run", file, "--out", "out", "--workers", 1)
        assert (said in ran.err, f"{done} already done" in ran.err) == (True, True)
        Path(name).unlink()
    assert sorted(stored()) == [1, 5]
