"""our presets and PySAT's solvers, solving the same shuffled formulas"""

import os

import pandas as pd

from sat_experiments.analysis import costs

from ._common import HELD_OUT, by_solver, geometric_mean, par2_by_solver, race, show, speed_over

LIMIT = float(os.environ.get("BENCH_SECONDS", 10))
SEEDS = int(os.environ.get("BENCH_SEEDS", 1))
PEERS = ("minisat22", "glucose4", "cadical300", "kissat404")
# The papers' families, a little smaller, so that most runs finish.
GENERATED = [
    {"generator": "coloring", "vertices": 90, "edges": 800, "colors": 8, "cliques": 70},
    {"generator": "quasigroup", "order": 34, "holes": 0.42},
    {"generator": "factoring", "bits": 18},
    {"generator": "ksat", "k": 7, "variables": 85, "ratio": 60},
]


def main() -> None:
    solvers = {"cdcl": {}, "modern": {"preset": "modern"}} | {p: {"solver": p} for p in PEERS}
    runs = race(GENERATED, HELD_OUT, count=3, seeds=SEEDS, time_limit=LIMIT, solvers=solvers)
    solved = pd.Series(costs.solved(runs))
    par2 = par2_by_solver(runs, LIMIT)
    finished, rate = (
        by_solver(runs, solved),
        by_solver(runs, runs["propagations"] / runs["cpu_seconds"]),
    )
    show(par2.groupby("instance", sort=False).mean().reset_index())
    show(
        {
            "solver": name,
            "solved": f"{finished[name].sum():.0f} of {len(finished)}",
            "PAR-2 (s)": par2[name].mean(),
            "time to solve (s)": geometric_mean(par2[name][finished.all(axis=1)]),
            "propagations/s": geometric_mean(rate[name][rate[name] > 0]).value,
        }
        for name in runs["label"].unique()
    )
    print("Speed over a peer: pairs that either solved, with a time-out as twice the limit.")
    show(
        {"ours": name} | {p: speed_over(par2[p], par2[name], LIMIT) for p in PEERS}
        for name in ("cdcl", "modern")
    )
