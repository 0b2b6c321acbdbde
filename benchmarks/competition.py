"""the modern preset against Kissat, on competition and application files, with 60 s each"""

from ._common import par2_by_solver, show
from ._competition import LIMIT, race, show_groups


def main() -> None:
    runs = race()
    show(par2_by_solver(runs, LIMIT).reset_index().drop(columns="seed"))
    show_groups(runs, "kissat404", LIMIT)
