"""Formulas, and oracles that owe nothing to the code under test."""

import contextlib
import math
import signal
import sqlite3
import subprocess
import sys
import time
from itertools import combinations
from pathlib import Path

import numpy as np
import pandas as pd
import psutil
from pysat.solvers import Minisat22

from sat_experiments import (
    Formula,
    advise,
    write_dimacs,
)
from sat_experiments.solvers.cdcl.engine import Engine
from sat_experiments.solvers.cdcl.options import MODERN_SWITCHES, CdclOptions
from sat_experiments.solvers.cdcl.restarts.policies import POLICIES
from sat_experiments.solvers.cdcl.simplify.written import formula_of
from sat_experiments.solvers.interface import Task

ROOT = Path(__file__).parent.parent
SATX = [sys.executable, "-m", "sat_experiments"]


def random_formula(random, most=40):
    """Near the threshold, with the odd unit, repeat, tautology and unused variable."""
    variables = random.randint(1, most)
    lengths = random.choice(
        [[3], [3], [2, 3, 3, 3, 4, 5], [1, 2, 2, 3, 3, 3, 3, 3, 4, 4, 4, 4, 6, 9]]
    )

    def literal():
        return random.choice((1, -1)) * random.randint(1, variables)

    count = int(variables * random.uniform(2.5, 5.5))
    clauses = [[literal() for _ in range(random.choice(lengths))] for _ in range(count)]
    if random.random() < 0.3:  # Gates, which elimination treats in its own way.
        for output in range(variables + 1, variables + 9):
            a, b, c, o = literal(), literal(), literal(), output
            clauses += random.choice(
                [
                    [[-o, a], [-o, b], [o, -a, -b]],
                    [[-o, a, b], [-o, -a, -b], [o, -a, b], [o, a, -b]],
                    [[-o, -a, b], [-o, a, c], [o, -a, -b], [o, a, -c]],
                ]
            )
            clauses += [[random.choice((o, -o)), literal(), literal()] for _ in range(3)]
        variables += 8
    return Formula.from_clauses(clauses, variables + random.randint(0, 1))


# The modern preset, without what refutes a pigeonhole formula before the search.
SEARCHING = {"preset": "modern", "pigeonhole": False, "matching": False, "symmetry": False}


def pigeonhole(holes):
    pigeons = [[p * holes + h + 1 for h in range(holes)] for p in range(holes + 1)]
    apart = [[-a[h], -b[h]] for a, b in combinations(pigeons, 2) for h in range(holes)]
    return Formula.from_clauses(pigeons + apart)


def dratify_accepts(formula, proof):
    import dratify

    write_dimacs(formula, "checked.cnf")
    return dratify.check_proof(
        dratify.parse_dimacs(Path("checked.cnf").read_text()), Path(proof).read_text()
    ).ok


def simplified(formula, **options):
    """The clauses that preprocessing leaves, and the variables that it eliminates."""
    engine = Engine(Task(formula), CdclOptions(**options))
    if engine.get_ready() == "UNSAT":
        return Formula.from_clauses([[]], formula.variables), set()
    return formula_of(engine.state), set((np.flatnonzero(engine.state.eliminated) + 1).tolist())


def brute_force(formula):
    rows = np.arange(2**formula.variables)
    alive = np.ones(len(rows), bool)
    for clause in formula:
        alive &= np.any([(rows >> abs(x) - 1 & 1) == (x > 0) for x in clause], axis=0)
    return "SAT" if alive.any() else "UNSAT"


def oracle(formula, assumptions=()):
    with Minisat22(bootstrap_with=formula.clauses) as solver:
        answer = "SAT" if solver.solve(list(assumptions)) else "UNSAT"
    assert assumptions or formula.variables > 10 or brute_force(formula) == answer
    return answer


def assert_right(formula, result, assumptions=()):
    assert result.status == oracle(formula, assumptions), result.detail
    if result.status == "SAT":
        model = set(result.model)
        assert sorted(map(abs, model)) == list(range(1, formula.variables + 1))
        assert all(model & set(clause) for clause in formula)
        assert model >= set(assumptions)


def counters(result):
    return result.conflicts, result.decisions, result.propagations, result.restarts


def lemmas(proof):
    lines = Path(proof).read_text().splitlines()
    return [[int(word) for word in line.split()[:-1]] for line in lines if line[0] != "d"]


def wait_until(holds, seconds=60):
    deadline = time.monotonic() + seconds
    while not holds():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.05)


def is_gone(process):
    with contextlib.suppress(psutil.NoSuchProcess):
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    return True


@contextlib.contextmanager
def started(*command, **keywords):
    """A process that does not outlive the test, and that Ctrl-C reaches."""
    # A script's background jobs ignore SIGINT, and so would all that they start.
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    process = subprocess.Popen(command, **keywords)
    signal.signal(signal.SIGINT, usual)
    try:
        yield process
    finally:
        process.kill()
        process.communicate()


def advised(text, **options):
    Path("runs.csv").write_bytes(text if isinstance(text, bytes) else text.encode())
    return advise("runs.csv", **options)


def random_backtracking_options(dice):
    schedule = {"restart": "schedule", "restart_schedule": [2, 1]}
    return {
        "randomize": dice.random() < 0.7,
        "equivalence": dice.choice([0, 30, 100]),
        "cutoff": dice.choice([None, 1, 3]),
        "grow_after": 2,
    } | dice.choice([{}, {"restart": "geometric"}, {"restart": "luby"}, schedule])


def random_cdcl_options(random):
    """Limits so low that every technique runs on a tiny formula."""
    share = random.choice([0, 0.5, 0.8, 1])
    switches = ["phase_saving", "initial_phase", "minimize", "dart_bump", "dart_save_phases"]
    switches += ["dart_deletable", "dart_raises_limit", "restart_clears_window", "track_agility"]
    switches += ["darts_first", "reduce_unused"]
    later = random.choice(
        [{}, {}, {}, {"darts_per_restart": 2}, {"dart_node_interval": 2, "dart_minimal": False}]
    )
    return {
        "preset": random.choice(["minisat22", "minisat20", "modern"]),
        **{name: random.random() < share for name in (*MODERN_SWITCHES, "bva")},
        **{name: random.random() < 0.6 for name in switches},
        "check_invariants": True,
        "reduce": random.random() < 0.9,
        "random_decisions": random.choice([0, 0.3]),
        "variable_decay": random.choice([0.95, 0.01]),
        "clause_decay": random.choice([0.999, 0.5]),
        "learnt_fraction": random.choice([1 / 3, 0.01]),
        "darts": random.choice([0, 0, 3, 40]),
        "dart_polarity": random.choice(["random", "saved", "negative", "positive"]),
        "dart_clause": random.choice(["uip", "decisions", "path", "none"]),
        "dart_minimal": random.random() < 0.3,
        "restart": random.choice(list(POLICIES)),
        "restart_interval": random.randint(1, 4),
        "restart_schedule": [1, 3],
        "restart_window": random.randint(2, 5),
        "restart_short_window": 2,
        "restart_repeats": 1,
        "restart_floor": 0,
        "schedule_scale": random.choice([0.001, 0.004]),
        "tier_core": random.randint(0, 2),
        "tier_interval": 2,
        "stable_interval": 2,
        "stable_work": random.choice([1, 3]),
    } | later


SAT = [{"generator": "ksat", "variables": 20, "ratio": 2}]


UNSAT = [{"generator": "miter", "bits": 3}]


def program(code):
    return {
        "solver": "command",
        "command": [sys.executable, "-Sc", f"from sys import exit\n{code}", "{instance}"],
    }


def outcomes(runs):
    return dict(zip(runs["label"], runs["status"], strict=True))


INPUTS = ROOT / "tests" / "inputs"


def runs(times, variant="ours", limit=math.inf):
    """`times` has a row for each instance and a column for each seed."""
    times = np.atleast_2d(np.asarray(times, float))
    instance, seed = np.indices(times.shape).reshape(2, -1)
    status = np.where(times.ravel() > limit, "TIMEOUT", "SAT")
    values = {
        "instance": instance,
        "seed": seed,
        "status": status,
        "cpu_seconds": times.ravel().clip(max=limit),
    }
    return pd.DataFrame(values).assign(variant=variant, baseline="base", formula_variables=50)


COUNTED = ["instance", "variant", "seed", "status", "conflicts", "decisions", "propagations"]


def stored(folder="out", query="SELECT launch FROM runs"):
    with sqlite3.connect(Path(folder, "results.sqlite")) as database:
        return [row[0] for row in database.execute(query)]
