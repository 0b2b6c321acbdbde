"""propagations a second, the minisat22 preset over MiniSat 2.2, at the papers' sizes"""

import tempfile

from sat_experiments import run

from ._common import HELD_OUT, by_solver, show_ratios

GENERATED = [
    {"generator": "coloring", "cliques": 90},
    {"generator": "quasigroup", "order": 37, "holes": 0.44},
    {"generator": "factoring", "bits": 22},
    {"generator": "ksat", "k": 7, "variables": 102, "clauses": 6120},
]


def main() -> None:
    config = {
        "name": "bench",
        "instances": [*(entry | {"count": 3} for entry in GENERATED), {"benchmarks": HELD_OUT}],
        "solvers": {"cdcl": {}, "minisat22": {"solver": "minisat22"}},
        "seeds": 3,
        "first_seed": 1,
        "limits": {"time": "1.5s"},
    }
    with tempfile.TemporaryDirectory() as folder:
        runs = run(config, folder)
    show_ratios(by_solver(runs, runs["propagations"] / runs["cpu_seconds"]))
