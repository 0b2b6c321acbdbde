import csv
import sqlite3
from pathlib import Path

from sat_experiments import plot, run
from tests.helpers import INPUTS


def test_a_solver_that_crashes_is_never_faster_and_solves_nothing(satx):
    ran = satx("run", INPUTS / "crash-is-not-fast.yaml", "--out", "out")
    assert "PAR-2 speed (95%)" in ran.out
    assert ran.out.splitlines()[-1].split()[:7] == ["crashes", "6", "0", "0", "6", "20", "(20–20)"]
    plot("out")
    (row,) = csv.DictReader(Path("out/figures/relative-table.csv").read_text().splitlines())
    assert float(row["relative mean speed high"]) < 0.1
    assert "crashes" not in Path("out/figures/cactus.csv").read_text()


def test_runs_too_short_to_time_or_from_two_processors_get_a_warning(config, satx):
    said = satx("run", config(), "--out", "out").err
    assert ("too short to time" in said, "more than one" in said) == (True, False)
    with sqlite3.connect("out/results.sqlite") as database:
        database.execute(
            "UPDATE environments SET description = json_set(description, '$.processor', 'Z80')"
        )
    run(config(solvers={"plain": {}, "new": {"darts": 1}}), "out")
    assert "more than one processor (plain on Z80; new on " in satx("report", "out").err
    assert "--redo" in Path("out/report.html").read_text()
    satx("run", "tiny.yaml", "--out", "out", "--redo", "plain")
    assert "Z80" not in satx("export", "out").out
