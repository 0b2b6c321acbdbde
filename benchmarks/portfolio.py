"""two `modern` searches on two threads that share clauses, against one, in wall time"""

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
    for limit in LIMITS:
        seconds = pd.Series(costs.penalised(runs, "wall_seconds", limit)).clip(lower=FLOOR)
        par2 = seconds.where(seconds <= limit, 2 * limit)
        for name, own in (("all", runs), *runs.groupby("answer")):
            print(f"{name} files, within {limit} s")
            show(standings(by_solver(own, par2[own.index]), "one modern", limit))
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
