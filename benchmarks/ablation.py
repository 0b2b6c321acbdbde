"""the modern preset without each technique for structure, on the files where that took effect"""

import numpy as np
import pandas as pd

from ._common import par2_by_solver, show, standings
from ._competition import LIMIT, race, rerun

# By switch: the counter that shows that the technique changed a formula, or answered.
EFFECTS = {
    "matching": "matching_holes",
    "gauss": "gauss_summed",
    "lucky": "lucky_models",
    "symmetry": "symmetry_clauses",
    "congruence": "congruence_merged",
}
LEFT_OUT = ["bva"]  # These are tried the other way round, on every file.


def main() -> None:
    runs = race().query("label == 'modern' and family != 'generated'")
    ours, rows = par2_by_solver(runs, LIMIT), []
    for switch, counter in EFFECTS.items():
        changed = runs[np.nan_to_num(runs[counter].astype(float)) > 0]
        solvers = {"without": {"preset": "modern", switch: False}}
        others = par2_by_solver(rerun(f"without-{switch}", changed, solvers=solvers), LIMIT)
        # Elsewhere the technique only looked, so both get the same time, with that cost in it.
        par2 = pd.concat([ours, others], axis="columns").ffill(axis="columns")
        about = {"technique": switch, "files changed": len(changed)}
        rows += [about | row for row in standings(par2, "without", LIMIT)]
    for switch in LEFT_OUT:
        solvers = {"with": {"preset": "modern", switch: True}}
        others = par2_by_solver(rerun(f"with-{switch}", runs, solvers=solvers), LIMIT)
        par2 = pd.concat([others, ours], axis="columns")
        rows += [{"technique": switch} | row for row in standings(par2, "modern", LIMIT)]
    show(rows)
