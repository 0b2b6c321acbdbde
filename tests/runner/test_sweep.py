import contextlib
import shutil
import signal
import subprocess
from pathlib import Path

import psutil
import pytest

from sat_experiments import SatxError, load_results, run
from tests.helpers import SATX, UNSAT, is_gone, program, started, stored, wait_until


def test_failed_runs_run_again_only_on_request(config):
    file = config(instances=UNSAT, solvers={"flaky": program("open('licence'); exit(20)")})
    assert list(run(file, "out")["status"]) == ["ERROR"]
    Path("licence").touch()
    assert list(run(file, "out")["status"]) == ["ERROR"]
    assert list(run(file, "out", retry_failed=True)["status"]) == ["UNSAT"]


# Its first two calls answer. Later ones leave a daemon behind and hang, until `go` exists.
STALLING = """
import os, time
with open('calls', 'a') as calls:
    calls.write('.')
if os.path.getsize('calls') > 2 and not os.path.exists('go'):
    if not os.fork():
        os.setsid()
        if os.fork():
            os._exit(0)
        open('daemon', 'w').close()
    time.sleep(600)
exit(20)
"""


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL, signal.SIGTERM])
def test_a_stopped_sweep_leaves_no_process_and_resumes(how, config, satx):
    file = config(instances=UNSAT, solvers={"slow": program(STALLING)}, seeds=5)
    command = [*SATX, "run", file, "--out", "out", "--workers", "1"]
    with started(*command, stderr=subprocess.PIPE, text=True) as runner:
        wait_until(lambda: Path("daemon").exists() and len(stored()) == 2)
        family = psutil.Process(runner.pid).children(recursive=True)
        assert len(family) >= 4
        assert satx("export", "out").out.count(",slow,0,UNSAT,") == 1
        with pytest.raises(SatxError, match="another satx is running"):
            run(file, "out")
        runner.send_signal(how)
        said = runner.communicate(timeout=30)[1]
        assert how != signal.SIGINT or (runner.returncode, "to resume" in said) == (130, True)
        assert how != signal.SIGTERM or (runner.returncode, "to resume" in said) == (143, True)
    Path("copy").mkdir()
    shutil.copy("out/results.sqlite", "copy")
    assert len(load_results("copy")) == 2
    wait_until(lambda: all(map(is_gone, family)), 30)
    Path("go").touch()
    assert list(run(file, "out", workers=1)["seed"]) == [0, 1, 2, 3, 4]
    assert sorted(stored()) == [1, 1, 2, 2, 2]


def test_an_edited_config_reuses_what_it_shares_and_shows_nothing_else(config):
    first = run(config(solvers={"a": {}, "b": {"darts": 2}}), "out")
    edited = run(config(solvers={"renamed": {"darts": "2.0"}}, seeds=2), "out")
    assert sorted(stored()) == [1] * 4 + [2] * 2
    assert list(edited["label"]) == ["renamed"] * 4
    assert run(config(solvers={"a": {}, "b": {"darts": 2}}), "out").equals(first)
    assert len(stored()) == 6


def test_a_changed_file_is_noticed(config):
    file = config(instances=[{"files": "*.cnf"}])
    for clauses, status in (("1 0\n2 0", "SAT"), ("1 0\n-1 0", "UNSAT")):
        Path("a [1].cnf").write_text(f"p cnf 2 2\n{clauses}\n")
        assert run(file, "out", workers=1)[["instance", "status"]].to_numpy().tolist() == [
            ["a [1].cnf", status]
        ]


def test_runs_that_end_with_the_whole_job_are_not_stored_as_failures(config):
    """Slurm signals every process, and may reach the workers first."""
    file = config(instances=UNSAT, solvers={"slow": program(STALLING)}, seeds=3)
    with started(*SATX, "run", file, "--out", "out", "--workers", "1") as runner:
        wait_until(Path("daemon").exists)
        for process in psutil.Process(runner.pid).children(recursive=True):
            with contextlib.suppress(psutil.Error):
                process.terminate()
        wait_until(lambda: Path("calls").stat().st_size == 4)
        runner.terminate()
        assert runner.wait(30) == 143
    assert list(load_results("out")["status"]) == ["UNSAT"] * 2


def test_a_program_behind_a_wrapper_is_noticed_through_depends(config, satx):
    solver = {"solver": "command", "command": ["sh", "-c", ". build/real"], "depends": "build"}
    file = config(instances=UNSAT, solvers={"wrapped": solver, "ours": {}})
    Path("build").mkdir()
    for code, status in ((1, "ERROR"), (20, "UNSAT")):
        Path("build/real").write_text(f"exit {code}")
        ran = satx("run", file, "--out", "out")
        assert list(load_results("out")["status"]) == [status, "UNSAT"]
    assert "depends on, has changed, so the runs of wrapped are made again" in ran.err
    assert sorted(stored()) == [1, 1, 2]


def test_redo_makes_one_labels_runs_again(config, satx):
    file = config(solvers={"a": {}, "b": {"darts": [1, 2]}})
    satx("run", file, "--out", "out")
    assert "2 already done" in satx("run", file, "--out", "out", "--redo", "b", "--dry-run").out
    assert "2 already done" in satx("run", file, "--out", "out", "--redo", "b").err
    assert "no run is made again" in satx("run", file, "--out", "out").err
    assert sorted(stored()) == [1] * 6 + [2] * 4
    assert "did you mean 'b" in satx("run", file, "--out", "out", "--redo", "b[darts=3]").err
