"""propagations a second over whole runs, the minisat22 preset over MiniSat 2.2"""

from ._common import HELD_OUT, PAPERS_SIZES, by_solver, race, show_ratios

LIMIT = 30


def main() -> None:
    runs = race(PAPERS_SIZES, HELD_OUT, count=3, seeds=1, time_limit=LIMIT)
    show_ratios(by_solver(runs, runs["propagations"] / runs["cpu_seconds"]))
