"""conflicts to solve, the minisat22 preset over MiniSat 2.2: is it the same search?"""

import tempfile

from sat_experiments import run

from ._common import by_solver, show_ratios

# A satisfiable formula's cost is mostly luck, so this takes many small runs.
GENERATED = [
    {"generator": "coloring", "vertices": 60, "edges": 300, "colors": 6, "cliques": 68},
    {"generator": "quasigroup", "order": 26, "holes": 0.42},
    {"generator": "factoring", "bits": 14},
    {"generator": "ksat", "k": 7, "variables": 60, "ratio": 60},
    {"generator": "miter", "bits": 5},
]
PUBLIC = [
    "restarts/sat-grid*",
    "restarts/unsat-pbl*",
    "heavy-tails/bw_large.c*",
    "heavy-tails/log*",
]


def main() -> None:
    config = {
        "name": "bench",
        "instances": [*(entry | {"count": 8} for entry in GENERATED), {"benchmarks": PUBLIC}],
        "solvers": {"cdcl": {}, "minisat22": {"solver": "minisat22"}},
        "seeds": 10,
        "first_seed": 1,
    }
    with tempfile.TemporaryDirectory() as folder:
        runs = run(config, folder)
    show_ratios(by_solver(runs, runs["conflicts"].clip(lower=1)))
