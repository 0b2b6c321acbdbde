"""Solvers that misbehave, and runners that are stopped."""

import resource
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

from sat_experiments import SatxError, load_results, run, write_dimacs

from .helpers import SATX, is_gone, pigeonhole, started, wait_until
from .test_sweeps import stored

SAT = [{"generator": "ksat", "variables": 20, "ratio": 2}]
UNSAT = [{"generator": "miter", "bits": 3}]


def program(code):
    return {
        "solver": "command",
        "command": [sys.executable, "-Sc", f"from sys import exit\n{code}", "{instance}"],
    }


def outcomes(runs):
    return dict(zip(runs["label"], runs["status"], strict=True))


def test_each_fault_costs_one_run_and_keeps_its_cause(config, satx):
    solvers = {
        "crash": program("import os; os.abort()"),
        "silent": program("print('no licence'); exit(3)"),
        "killed": program("import os; os.kill(os.getpid(), 9)"),
        "worker crash": program("import os; os.kill(os.getppid(), 11)"),
        "hang": program("import time; time.sleep(600)"),
        "hog": program("import time; x = b'x' * (300 << 20); time.sleep(600)"),
        "busy child": program("import os, time\nif os.fork(): time.sleep(600)\nwhile True: pass"),
        "late": program(
            "import time\nwhile time.process_time() < 0.55: pass\nprint('s UNSATISFIABLE')"
        ),
        "fine": {},
    }
    limits = {"time": 0.5, "wall": 5, "memory": "60MiB"}
    ran = satx("run", config(instances=UNSAT, solvers=solvers, limits=limits), "--out", "out")
    runs = load_results("out").set_index("label")
    assert runs["status"].to_dict() == {
        **dict.fromkeys(["crash", "silent", "worker crash"], "ERROR"),
        **dict.fromkeys(["killed", "hog"], "MEMOUT"),
        **dict.fromkeys(["hang", "busy child", "late"], "TIMEOUT"),
        "fine": "UNSAT",
    }
    for label, cause in {
        "crash": "Abort",
        "hang": "wall",
        "busy child": "CPU",
        "worker crash": "Segm",
    }.items():
        assert cause in runs["detail"][label]
    assert (ran.status, "5 runs failed" in ran.err, "no licence" in ran.err) == (0, True, True)


# A process that is starting a program shares its parent's memory. This one waits there for a pipe.
SPAWNING = """
os.mkfifo('pipe')
opener = subprocess.Popen(['sh', '-c', 'sleep 0.5; echo > pipe'])
os.posix_spawnp('true', ['true'], os.environ, file_actions=[(os.POSIX_SPAWN_OPEN, 0, 'pipe', 0, 0)])
"""
FORKING = "if not os.fork():\n    {}\n    time.sleep(600)\ntime.sleep({})"


@pytest.mark.skipif(sys.platform != "linux", reason="it relies on how Linux starts a program")
def test_memory_that_processes_share_counts_once(config):
    solvers = {
        label: program(f"import os, subprocess, time\nheld = b'x' * (60 << 20)\n{code}\nexit(20)")
        for label, code in {
            "spawns": SPAWNING,
            "forks": FORKING.format("pass", 0.5),
            "forks and grows": FORKING.format("more = held + b'x'", 600),
        }.items()
    }
    limits = {"time": 30, "memory": "100MiB"}
    assert outcomes(run(config(instances=UNSAT, solvers=solvers, limits=limits), "out")) == {
        "spawns": "UNSAT",
        "forks": "UNSAT",
        "forks and grows": "MEMOUT",
    }


def test_a_solver_that_cannot_be_interrupted_still_meets_its_limit(config):
    write_dimacs(pigeonhole(16), "hard.cnf")
    solvers = {name: {"solver": name} for name in ("cadical195", "kissat404")}
    runs = run(
        config(instances=[{"files": "hard.cnf"}], solvers=solvers, limits={"time": 0.2}), "out"
    )
    assert list(runs["status"]) == ["TIMEOUT"] * 2


def test_failed_runs_run_again_only_on_request(config):
    file = config(instances=UNSAT, solvers={"flaky": program("open('licence'); exit(20)")})
    assert list(run(file, "out")["status"]) == ["ERROR"]
    Path("licence").touch()
    assert list(run(file, "out")["status"]) == ["ERROR"]
    assert list(run(file, "out", retry_failed=True)["status"]) == ["UNSAT"]


def test_a_changed_program_is_noticed_and_its_arguments_see_no_shell(config):
    solvers = {"own": {"solver": "command", "command": ["./solver", "; touch made $(touch made)"]}}
    for code, status in ((1, "ERROR"), (20, "UNSAT")):
        Path("solver").write_text(f"#!/bin/sh\nexit {code}\n")
        Path("solver").chmod(0o755)
        assert list(run(config(instances=UNSAT, solvers=solvers), "out")["status"]) == [status]
    assert not Path("made").exists()


def test_a_malformed_file_costs_only_its_own_runs(config):
    Path("bad.cnf").write_text("p cnf 1 1\nx 0\n")
    runs = run(config(instances=[{"files": "bad.cnf"}, *SAT]), "out", workers=1)
    assert list(runs["status"]) == ["ERROR", "SAT"]
    assert runs["detail"][0].startswith("bad.cnf:2: ")


def test_wrong_answers_are_wrong_and_the_command_fails(config, satx):
    solvers = {
        "bad model": program("print('s SATISFIABLE\\nv 1 2 3 0')"),
        "stray model": program("print('s SATISFIABLE\\nv 99 0')"),
        "liar": program("print('s UNSATISFIABLE')"),
        "honest": {},
    }
    ran = satx("run", config(instances=SAT, solvers=solvers), "--out", "out")
    assert outcomes(load_results("out")) == dict.fromkeys(solvers, "WRONG") | {"honest": "SAT"}
    assert (ran.status, "another run found a model" in ran.err) == (1, True)


def test_unchecked_answers_that_disagree_do_not_pass(config):
    solvers = {"yes": program("exit(10)"), "no": program("exit(20)")}
    assert outcomes(run(config(instances=SAT, solvers=solvers), "a")) == {
        "yes": "WRONG",
        "no": "WRONG",
    }
    assert outcomes(run(config(instances=UNSAT, solvers=solvers), "b")) == {
        "yes": "WRONG",
        "no": "UNSAT",
    }


def test_a_public_files_answer_is_known(config, benchmarks):
    instances = [{"files": str(benchmarks / "formats" / "uf20-01.cnf")}]
    assert outcomes(
        run(config(instances=instances, solvers={"no": program("exit(20)")}), "out")
    ) == {"no": "WRONG"}


def test_verify_proof_checks_unsat_answers(config):
    forger = {"solver": "command", "command": ["sh", "-c", 'echo 0 > "$0"; exit 20', "{proof}"]}
    solvers = {
        "cdcl": {"darts": 5},
        "bfs": {"solver": "bfs"},
        "forger": forger,
        "mini": {"solver": "minisat22"},
    }
    runs = run(config(instances=UNSAT, solvers=solvers, verify="proof", seeds=[4]), "out")
    assert list(runs["status"]) == ["UNSAT", "UNSAT", "WRONG", "UNSAT"]
    assert list(runs["verified"]) == [True, True, False, False]


@pytest.mark.parametrize(
    "command",
    [
        ["minisat", "-rnd-seed=1{seed}", "{instance}", "{model}"],
        ["cadical", "--seed={seed}", "{instance}", "{proof}"],
        ["picosat"],
    ],
    ids=lambda command: command[0],
)
def test_real_solvers_give_checked_answers(command, config):
    if not shutil.which(command[0]):
        pytest.skip(f"there is no {command[0]}")
    solvers = {"real": {"solver": "command", "command": command}}
    runs = run(
        config(instances=SAT + UNSAT, solvers=solvers, seeds=2, verify="proof"), "out", workers=1
    )
    assert list(runs["status"]) == ["SAT", "SAT", "UNSAT", "UNSAT"]
    assert list(runs["verified"]) == [True, True] + [command[0] == "cadical"] * 2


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
    wait_until(lambda: all(map(is_gone, family)), 30)
    Path("go").touch()
    assert list(run(file, "out", workers=1)["seed"]) == [0, 1, 2, 3, 4]
    assert sorted(stored()) == [1, 1, 2, 2, 2]


def test_a_full_disk_loses_no_stored_run(config):
    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (300_000, 300_000))

    file = config(seeds=100)
    ran = subprocess.run(
        [*SATX, "run", file, "--out", "out"], preexec_fn=small_disk, capture_output=True, text=True
    )
    assert (
        ran.returncode,
        "cannot write to the store" in ran.stderr,
        "Traceback" in ran.stderr,
    ) == (1, True, False)
    kept = len(load_results("out"))
    assert 0 < kept < 200
    assert len(run(file, "out")) == 200
    assert stored().count(1) == kept
