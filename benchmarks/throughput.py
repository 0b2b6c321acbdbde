"""propagations a second, the minisat22 preset over MiniSat 2.2, at the papers' sizes"""

from ._common import HELD_OUT, by_solver, race, show_ratios

GENERATED = [
    {"generator": "coloring", "cliques": 90},
    {"generator": "quasigroup", "order": 37, "holes": 0.44},
    {"generator": "factoring", "bits": 22},
    {"generator": "ksat", "k": 7, "variables": 102, "clauses": 6120},
]


def main() -> None:
    runs = race(GENERATED, HELD_OUT, count=3, seeds=3, time_limit=1.5)
    show_ratios(by_solver(runs, runs["propagations"] / runs["cpu_seconds"]))
