import json
import subprocess
from pathlib import Path

import pytest

from sat_experiments import generate, solve, write_dimacs
from sat_experiments.policies import (
    count,
    formula_clause,
    is_free,
    level,
    mean,
    random,
    reason,
    record,
    value,
)
from tests.helpers import SATX, counters, pigeonhole


def restart(search, factor=1.2):
    search.cutoff += 0.5
    return search.since_restart > 5 and search.signal > factor * mean(search.window)


def decide(search):
    for literal in formula_clause(search, int(random(search) * search.clauses))[1:]:
        if is_free(search, abs(literal)) and random(search) < 0.3:
            return literal
    return 0


def on_conflict(search):
    for literal in search.learnt[1:]:
        weight = 1000 * value(search, literal) + level(search, abs(literal))
        for cause in reason(search, abs(literal)):
            count(search, "weights", weight + cause)
    record(search, "last", search.assigned[len(search.assigned) - 1])


def keep(search, clause):
    return clause.literals[0] % 7 - clause.age / 100


OWN = {"restart": restart, "decide": decide, "on_conflict": on_conflict, "keep": keep}


@pytest.mark.parametrize(
    "options",
    [
        {"heuristic": "lrb"},
        {"heuristic": "chb", "preset": "modern", "schedule_scale": 0.05},
        OWN | {"parameters": {"factor": 1.1}, "learnt_fraction": 0.02, "darts": 10},
        OWN | {"solver": "bfs", "split_variables": 2, "slice": 20},
    ],
)
def test_debugging_makes_the_same_search(options):
    formula, options = generate("miter", bits=4), options | {"seed": 1, "conflict_limit": 300}
    compiled, plain = (solve(formula, debug=debug, **options) for debug in (False, True))
    assert (counters(plain), plain.series) == (counters(compiled), compiled.series)
    assert {k: v for k, v in plain.statistics.items() if "seconds" not in k} == {
        k: v for k, v in compiled.statistics.items() if "seconds" not in k
    }


def lab(body):
    write_dimacs(pigeonhole(3), "holes.cnf")
    Path("lab.py").write_text(
        "from sat_experiments.policies import *\n"
        f"def helper(search):\n    {body}\n"
        "def decide(search):\n    return helper(search)\n"
    )
    return "solve", "holes.cnf", "--set", "heuristic=lab"


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("return search.memory[-1]", "lab.py:3: the hook decide raised IndexError"),
        ("return variable_memory(search, 0)[13]", "the index 13 is out of bounds for 13"),
        ("return search.conflcts", "did you mean 'conflicts'"),
        ("return value(search, 99)", "lab.py:3: the hook decide named the variable 99"),
        ("return is_free(search, 1.5)", "lab.py:3: the hook decide raised TypeError"),
        ("search.assigned = []", "can only be read"),
    ],
)
def test_an_error_shows_its_traceback(body, cause, satx):
    ran = satx(*lab(body), "--debug")
    assert (ran.status, cause in ran.err.splitlines()[-1]) == (1, True), ran.err
    assert "in decide\n    return helper(search)" in ran.err
    assert "debugging.py" not in ran.err


@pytest.mark.parametrize(
    ("body", "cause"),
    [("return 99", "returned 99, which is no literal"), ("pass", "returned NoneType")],
)
def test_an_answer_is_checked(body, cause, satx):
    assert f"lab.py:4: the hook decide {cause}" in satx(*lab(body), "--debug").err


@pytest.mark.parametrize("flags", [[], ["--debug"]])
def test_printing_leaves_the_json_whole(flags, satx):
    ran = satx(*lab("print('level', search.level); return 0"), "--json", *flags)
    assert (json.loads(ran.out)["status"], "level 1" in ran.err) == ("UNSAT", True)


def test_a_breakpoint_stops_inside_the_search():
    command = [*SATX, *lab("breakpoint()\n    return 0"), "--debug"]
    typed = "c\np 'seen', search.level, value(search, search.assigned[0])\nq\n"
    ran = subprocess.run(command, input=typed, capture_output=True, text=True)
    assert "('seen', 1, 1)" in ran.stdout
    assert (ran.returncode, ran.stderr) == (1, "error: the debugger ended the search\n")


def test_switching_numba_off_points_to_debug(monkeypatch):
    monkeypatch.setenv("NUMBA_DISABLE_JIT", "1")
    for arguments in (lab("return 0"), ("solve", "holes.cnf")):
        ran = subprocess.run([*SATX, *arguments], capture_output=True, text=True)
        assert ran.stderr.startswith("error: NUMBA_DISABLE_JIT is set")
