import subprocess
import sys
from pathlib import Path

import pytest

from sat_experiments import SatxError, generate, run, solve
from tests.helpers import stored

LAB = """
import enum
from sat_experiments import Family, Formula, Options, Result, Solver, SolverOptions, option

class Sign(enum.Enum):
    TRUE = "true"
    FALSE = "false"

class ChainOptions(Options):
    length: int = option(10, "Variables in the chain.", ge=1)

def build(options, seed):
    return Formula.from_clauses([[1]] + [[-v, v + 1] for v in range(1, options.length)])

class GuessOptions(SolverOptions):
    sign: Sign = option(Sign.TRUE, "Of every variable.")

def guess(task, options):
    sign = 1 if options.sign is Sign.TRUE else -1
    return Result("SAT", [sign * v for v in range(1, task.formula.variables + 1)])

CHAIN = Family("chain", "A chain of implications.", ChainOptions, build)
GUESS = Solver("guess", "One guess.", GuessOptions, guess)
"""
SWEEP = {
    "instances": [{"generator": "lab:CHAIN", "length": [10, 20]}],
    "solvers": {"guess": {"solver": "lab:GUESS", "sign": ["true", "false"]}},
}


def test_a_family_and_a_solver_beside_the_config_run_in_workers_and_edits_are_noticed(config):
    for text, launches in (
        (LAB, [1, 1, 1, 1]),
        (LAB, [1, 1, 1, 1]),
        (LAB + "# Edited.", [1] * 4 + [3] * 4),
    ):
        Path("lab.py").write_text(text)
        runs = run(config(**SWEEP), "out")
        assert runs["status"].tolist() == ["SAT", "WRONG"] * 2
        assert sorted(stored()) == launches
    assert runs["formula_variables"].tolist() == [10, 10, 20, 20]
    assert set(runs["family"]) == {"chain"}
    assert solve(generate("lab:CHAIN", length=4), "lab:GUESS").model == [1, 2, 3, 4]


def test_a_script_can_give_its_own_objects_and_an_edit_elsewhere_in_it_wastes_no_run():
    script = """
import sat_experiments
def always(search, variable): return VALUE
solvers = {"guess": {"solver": GUESS}, "own": {"phase": always}}
runs = sat_experiments.run({"instances": [{"generator": CHAIN}], "solvers": solvers}, "out")
print(*runs["status"], *runs["solver"], sat_experiments.solve([[1]], GUESS).status)
"""
    for start, count in (("VALUE = True", 2), ("\n\nVALUE = True", 2), ("VALUE = False", 3)):
        Path("script.py").write_text(start + LAB + script)
        said = subprocess.run([sys.executable, "script.py"], capture_output=True, text=True)
        assert said.stdout == "SAT SAT guess cdcl SAT\n", said.stderr
        assert len(stored()) == count


@pytest.mark.parametrize(
    ("text", "name", "message"),
    [
        (LAB, "lab:CHIAN", "unknown generator 'CHIAN' for lab; did you mean 'CHAIN'"),
        (LAB, "lab:GUESS", "lab:GUESS is not a generator, but a Solver"),
        (LAB, "lib:CHAIN", "there is no lib.py"),
        ("\nimport absent", "lab:CHAIN", "lab.py:2: ModuleNotFoundError"),
        (LAB.replace("[[1]]", "[[one]]"), "lab:CHAIN", "lab.py:13: NameError"),
        (LAB.replace("Formula.from_clauses", ""), "lab:CHAIN", "built a list"),
    ],
)
def test_a_faulty_family_names_its_cause(text, name, message):
    Path("lab.py").write_text(text)
    with pytest.raises(SatxError, match=message):
        generate(name)
