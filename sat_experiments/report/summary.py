"""The short tables that end a sweep."""

import pandas as pd

from sat_experiments.analysis import costs
from sat_experiments.analysis.compare import Pairs, speed
from sat_experiments.solvers.interface import FAILED
from sat_experiments.store.reading import Experiment


def results_table(experiment: Experiment) -> pd.DataFrame:
    everything, rows = experiment.runs, []
    groups = dict(list(everything.groupby("variant", sort=False)))
    for name in filter(groups.__contains__, experiment.variants):
        runs = groups[name]
        sat, unsat = (int((runs["status"] == answer).sum()) for answer in ("SAT", "UNSAT"))
        row = {"solver": name, "runs": len(runs), "SAT": sat, "UNSAT": unsat}
        row |= {
            "unsolved": len(runs) - sat - unsat,
            "mean CPU s (95%)": costs.summarise(runs, "cpu_seconds"),
        }
        if len(groups) > 1:
            is_baseline = runs["baseline"].iloc[0] == name
            pairs = Pairs.with_baseline(runs, everything)
            row["speed (95%)"] = "baseline" if is_baseline else speed(pairs, "cpu_seconds")
        rows.append(row)
    return pd.DataFrame(rows)


def failures_table(runs: pd.DataFrame, statuses: tuple[str, ...] = FAILED) -> pd.DataFrame:
    """Runs with these statuses, grouped by cause. WRONG comes first."""
    rows = [
        {
            "status": status,
            "solver": variant,
            "runs": len(same),
            "first": f"{same['instance'].iloc[0]}, seed {same['seed'].iloc[0]}",
            "cause": detail,
        }
        for (status, variant, detail), same in runs[runs["status"].isin(statuses)].groupby(
            ["status", "variant", "detail"], sort=False
        )
    ]
    return pd.DataFrame(sorted(rows, key=lambda row: row["status"] != "WRONG"))
