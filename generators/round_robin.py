"""Round-robin scheduling (Gomes, Selman and Kautz). The seed plays no part."""

from sat_experiments import Family, Formula, Options, option
from sat_experiments.families import Tournament


class RoundRobinOptions(Options):
    teams: int = option(12, "Teams: an even number.", ge=2, le=40, multiple_of=2)
    fix_first_week: bool = option(True, "Break symmetry: teams 1 and 2 open, then 3 and 4, ...")


def build(options: RoundRobinOptions, seed: int) -> Formula:
    return Tournament(options.teams, options.fix_first_week).formula()


def answer(options: RoundRobinOptions) -> str:
    return "UNSAT" if options.teams == 4 else "SAT"


ROUND_ROBIN = Family(
    "round-robin", "Sports scheduling, for SAT solvers and csp.", RoundRobinOptions, build, answer
)
