"""two `modern` searches on two threads that share clauses, against one, in wall time"""

import math
import tempfile

import pandas as pd

from sat_experiments import run
from sat_experiments.analysis import costs
from sat_experiments.instances import public

from ._common import FLOOR, by_solver, show, standings

LIMITS = (60, 30)  # The first is that of the race against Kissat. The same runs give both.
FILES = ["competition/*"]
MODERN = {"preset": "modern"}
# The second member starts from the other phase, and spends more of its work in the focused mode.
MEMBERS = [MODERN, MODERN | {"initial_phase": False, "stable_work": 1}]
SOLVERS = {
    "one modern": MODERN,
    "two threads": {"solver": "portfolio", "members": MEMBERS, "threads": 2, "share": True},
}


def report(runs: pd.DataFrame) -> None:
    if (runs["status"] == "WRONG").any():
        raise SystemExit("a solver gave a wrong answer")
    seconds = pd.Series(costs.penalised(runs, "wall_seconds", math.inf)).clip(lower=FLOOR)
    for limit in LIMITS:
        for name, own in (("all", runs), *runs.groupby("answer")):
            table = by_solver(own, seconds[own.index])
            if 2 * limit <= max(LIMITS):  # Else we do not know which runs would end in time.
                table["one, in half its time"] = (table["one modern"] / 2).clip(lower=FLOOR)
            print(f"{name} files, within {limit} s")
            show(standings(table.where(table <= limit, 2 * limit), "one modern", limit))
    totals = runs.groupby("label")[["cpu_seconds", "wall_seconds"]].sum()
    show(totals.reset_index())


def main() -> None:
    if not any(file.local_path() for file in public.matching(FILES)):
        print("It needs `satx fetch`.")
        return
    config = {"name": "bench", "instances": [{"benchmarks": FILES}], "solvers": SOLVERS}
    limits = {"wall": max(LIMITS)}
    with tempfile.TemporaryDirectory() as folder:
        report(run(config | {"first_seed": 1, "limits": limits}, folder, workers=1))
