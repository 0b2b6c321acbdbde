import shutil
from pathlib import Path

import pytest

from sat_experiments import run
from tests.helpers import SAT, UNSAT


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
