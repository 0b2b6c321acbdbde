"""the modern preset against Kissat, with 300 s on the files that neither solved in 60 s"""

from ._common import par2_by_solver, show, standings
from ._competition import race

LIMIT = 300


def main() -> None:
    par2 = par2_by_solver(race("long_race"), LIMIT)
    show(par2.reset_index().drop(columns="seed"))
    show(standings(par2, "kissat404", LIMIT))
