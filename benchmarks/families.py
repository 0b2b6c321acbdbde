"""the modern preset against Kissat, on the papers' four families at their sizes"""

from ._common import PAPERS_SIZES, par2_by_solver, race, show, standings

LIMIT = 30
COUNTING = ("pigeonhole", "matching", "symmetry")


def main() -> None:
    solvers: dict[str, dict[str, object]] = {
        "modern": {"preset": "modern"},
        "kissat404": {"solver": "kissat404"},
    }
    par2 = par2_by_solver(race(PAPERS_SIZES, [], 16, 1, LIMIT, solvers), LIMIT)
    # Counting refutes a colouring at once, which would swamp a mean over the families.
    groups = [*par2.groupby("family"), ("all but coloring", par2.drop("coloring")), ("all", par2)]
    show(
        {"family": name} | row for name, own in groups for row in standings(own, "kissat404", LIMIT)
    )
    solvers["modern"] = {"preset": "modern"} | dict.fromkeys(COUNTING, False)
    par2 = par2_by_solver(race(PAPERS_SIZES[:1], [], 6, 1, LIMIT, solvers), LIMIT)
    print("Colouring without the techniques that refute it at once")
    show(standings(par2, "kissat404", LIMIT))
