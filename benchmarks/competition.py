"""the modern preset against Kissat, on competition files that it was not tuned on"""

from sat_experiments.instances import public

from ._common import HELD_OUT, par2_by_solver, race, show, standings

LIMIT = 30
MODERN = {"preset": "modern"}
ABLATIONS = {
    "no sweep": MODERN | {"sweep": False},
    "equal modes": MODERN | {"stable_work": 1},
}


def main() -> None:
    if not any(file.local_path() for file in public.matching(HELD_OUT)):
        print("It needs `satx fetch`.")
        return
    solvers = {"modern": MODERN, "kissat404": {"solver": "kissat404"}} | ABLATIONS
    par2 = par2_by_solver(race([], HELD_OUT, 1, 3, LIMIT, solvers), LIMIT)
    show(par2.groupby("instance", sort=False).mean().reset_index())
    show(standings(par2[["modern", "kissat404"]], "kissat404", LIMIT))
    show(standings(par2[[*ABLATIONS, "modern"]], "modern", LIMIT))
