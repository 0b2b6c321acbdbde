from pathlib import Path

import pytest

from sat_experiments import SatxError, run, solve
from tests.helpers import UNSAT, pigeonhole

HEAD = """import math, numba, numpy as np
from sat_experiments.policies import *
@numba.njit
def tenth(numbers): return numbers[10]
def deeper(n): return 0 if n < 0 else 1 + deeper(n + 1)
def mine(search):
"""


@pytest.mark.parametrize(
    ("body", "message"),
    [
        (
            "return 10**6",
            r"lab.py:6: the hook mine \(for decide\) returned 1000000, which is no literal",
        ),
        ("return 1.5", "lab.py:6: .* returned 1.5, which is no literal"),
        ("return math.nan", "lab.py:6: .* returned NaN"),
        ("return -1", "lab.py:6: .* returned -1, whose variable is not free"),
        ("return is_free(search, 0)", "lab.py:7: .* named the variable 0, but they count from 1"),
        ("return search.assigned[999]", "lab.py:7: .* raised IndexError"),
        ("return tenth(np.zeros(3))", "lab.py:4: .* raised IndexError"),
        ("return 1 // search.restarts", "lab.py:7: .* raised ZeroDivisionError"),
        ("raise ValueError(search.variables)", r"lab.py:7: .* raised ValueError\(20\)"),
        ("while True: pass", "lab.py:7: .* still in this loop after 0.05 s"),
        ("return deeper(0)", "lab.py:5: .* called itself 2,000 deep"),
        ("return is_free(search, 1.0)", "lab.py:7: .* variable of is_free must be an integer"),
        ("return is_free(1)", r"lab.py:7: .* call it as is_free\(search, variable\)"),
        ("return search.levle", "lab.py:7: .* did you mean 'level'"),
        ("return fre(search, 1)", "lab.py:7: .*'fre'"),
        ("return search.memory[0.5]", "lab.py:7: .* an index must be an integer"),
        ("if search.level: return 1", "lab.py:6: .* returned None"),
        ("return (1, 2)", "lab.py:6: .* must return a literal or 0"),
        ("search.assigned[0] = 1; return 0", "lab.py:7: .* can only be read"),
        ("search.window.next = 99; return 0", "lab.py:7: .* 'next' can only be read"),
    ],
)
def test_a_slip_is_an_error_at_the_users_line(body, message):
    Path("lab.py").write_text(f"{HEAD}    {body}\n")
    with pytest.raises(SatxError, match=message):
        solve(pigeonhole(4), decide="lab:mine", call_seconds=0.05)


def test_a_slip_ends_only_its_own_runs_and_parameters_are_axes(config):
    Path("lab.py").write_text(
        "def decide(search, stall=False, most=3):\n    while stall:\n        pass\n    return 0\n"
    )
    solvers = {"own": {"heuristic": "lab", "parameters": {"stall": [True, False], "most": 5}}}
    runs = run(config(instances=UNSAT, solvers=solvers, limits={"time": 5}), "out", workers=1)
    assert runs[["variant", "stall", "most", "status"]].values.tolist() == [
        ["own[stall=true]", True, 5, "ERROR"],
        ["own[stall=false]", False, 5, "UNSAT"],
    ]
    assert runs["detail"][0].startswith("lab.py:3: the hook decide was still in this loop")
