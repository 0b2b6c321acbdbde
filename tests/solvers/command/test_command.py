import shutil
import sys
from pathlib import Path

import pytest

from sat_experiments import generate, run, solve
from tests.helpers import INPUTS, SAT, UNSAT, program


def test_a_changed_program_is_noticed_and_its_arguments_see_no_shell(config):
    solvers = {"own": {"solver": "command", "command": ["./solver", "; touch made $(touch made)"]}}
    for code, status in ((1, "ERROR"), (20, "UNSAT")):
        Path("solver").write_text(f"#!/bin/sh\nexit {code}\n")
        Path("solver").chmod(0o755)
        assert list(run(config(instances=UNSAT, solvers=solvers), "out")["status"]) == [status]
    assert not Path("made").exists()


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


def ran(code, formula=((1, 2), (-1,)), **keywords):
    return solve(formula, **program(code), **keywords)


def test_standard_error_is_not_read_as_output():
    runs = run(INPUTS / "talks-on-stderr.yaml", "out")
    assert runs[["status", "verified"]].to_numpy().tolist() == [["SAT", True]]
    assert ran("import sys; print('s UNSATISFIABLE', file=sys.stderr)").status == "ERROR"


@pytest.mark.parametrize(
    ("code", "status"),
    [
        ("print('s UNKNOWN')", "LIMIT"),
        ("print('s INDETERMINATE'); exit(15)", "LIMIT"),
        ("print('conflicts : 5')", "LIMIT"),
        ("exit(124)", "LIMIT"),
        ("import os, signal; os.kill(os.getpid(), signal.SIGXCPU)", "LIMIT"),
        ("import os; print('s UNKNOWN', flush=True); os.abort()", "ERROR"),
        ("print('usage: solver FILE')", "ERROR"),
    ],
)
def test_a_program_that_stops_itself_is_censored_and_not_failed(code, status):
    assert ran(code).status == status


@pytest.mark.parametrize(
    "command",
    [
        ["minisat", "{instance}"],
        ["cadical"],
        ["cryptominisat5", "{instance}"],
        ["sh", "-c", "cadical; echo done"],
        [sys.executable, "-c", "import subprocess; subprocess.Popen('cadical').wait()"],
    ],
    ids=["minisat", "cadical", "cryptominisat", "in a shell", "under Python"],
)
def test_a_program_keeps_its_counters_at_the_limit(command):
    if not all(map(shutil.which, [command[0], "cadical"])):
        pytest.skip("the solver is not installed")
    formula = generate("ksat", variables=600, ratio=4.3)
    result = solve(formula, "command", command=command, time_limit=0.2)
    assert (result.status, result.conflicts > 0, result.propagations > 0) == ("TIMEOUT", True, True)


def test_a_program_that_will_not_stop_is_killed_and_keeps_its_log():
    deaf = "import signal\nfor s in (2, 15): signal.signal(s, signal.SIG_IGN)\n"
    result = ran(deaf + "print('started', flush=True)\nwhile True: pass", time_limit=0.1)
    assert (result.status, result.log) == ("TIMEOUT", "started\n")


@pytest.mark.parametrize("line", ["b'c x\\n'", "b'v 1\\n'", "b'xxxx'"])
def test_a_flood_of_output_takes_bounded_memory(line, config):
    flood = (
        f"import os\nprint('first', flush=True)\nfor _ in range(4000): os.write(1, {line} * 16384)"
    )
    solver = program(flood + "\nprint('\\nlast'); exit(20)")
    file = config(instances=UNSAT, solvers={"loud": solver}, limits={"memory": "60MiB"})
    assert list(run(file, "out")["status"]) == ["UNSAT"]
    assert Path("out/results.sqlite").stat().st_size < 200_000
