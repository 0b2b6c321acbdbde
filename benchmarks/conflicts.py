"""conflicts to solve, the minisat22 preset over MiniSat 2.2: is it the same search?"""

from ._common import by_solver, race, show_ratios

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
    runs = race(GENERATED, PUBLIC, count=8, seeds=10)
    show_ratios(by_solver(runs, runs["conflicts"].clip(lower=1)))
