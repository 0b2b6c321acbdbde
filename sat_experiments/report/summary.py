"""The short tables that end a sweep."""

import numpy as np
import pandas as pd

from sat_experiments._support.errors import listed
from sat_experiments.analysis import costs
from sat_experiments.analysis.compare import Pairs, par2_speed
from sat_experiments.solvers.interface import FAILED
from sat_experiments.store.reading import Experiment

_TIME = "cpu_seconds"
_SHORTEST_SECONDS = 0.01


def results_table(experiment: Experiment) -> pd.DataFrame:
    """With any run unsolved, a mean is only a bound, so PAR-2 takes its place."""
    everything, rows = experiment.runs, []
    whole, ceiling = costs.solved(everything).all(), costs.ceiling(everything, _TIME)
    groups = dict(list(everything.groupby("variant", sort=False)))
    for name in filter(groups.__contains__, experiment.variants):
        runs = groups[name]
        sat, unsat = (int((runs["status"] == answer).sum()) for answer in ("SAT", "UNSAT"))
        row = {"solver": name, "runs": len(runs), "SAT": sat, "UNSAT": unsat}
        row["unsolved"] = int((~costs.solved(runs)).sum())
        par2 = costs.average(runs, costs.penalised(runs, _TIME, ceiling))
        row["mean CPU s (95%)" if whole else "PAR-2 s (95%)"] = par2
        if len(groups) > 1:
            speed = par2_speed(Pairs.with_baseline(runs, everything), _TIME, ceiling)
            heading = "speed (95%)" if whole else "PAR-2 speed (95%)"
            row[heading] = "baseline" if runs["baseline"].iloc[0] == name else speed
        rows.append(row)
    return pd.DataFrame(rows)


def cautions(experiment: Experiment, timed: bool = True) -> list[str]:
    """What a reader must know before trusting these counters, or these times."""
    return _on_repeats(experiment.runs) + (_on_times(experiment) if timed else [])


def _on_repeats(runs: pd.DataFrame) -> list[str]:
    known = runs.dropna(subset="formula_sha256").drop_duplicates("instance")
    again = known[known.duplicated("formula_sha256")]
    if again.empty:
        return []
    first = known["instance"][known["formula_sha256"] == again["formula_sha256"].iloc[0]]
    return [
        f"the {len(known)} instances are only {len(known) - len(again)} different formulas "
        f"({first.iloc[1]} repeats {first.iloc[0]}): a repeat gives the same runs again, "
        "so the intervals are too narrow"
    ]


def _on_times(experiment: Experiment) -> list[str]:
    runs, found = experiment.runs, []
    advice = "times across them do not compare, though counters do; see `satx run --redo`"
    for column, kind, which in (
        ("machine", "processor", runs),
        ("build", "build of satx", runs[runs["variant"].isin(experiment.own)]),
    ):
        if len(labels := which.groupby(column, sort=False)["label"].unique()) > 1:
            each = "; ".join(f"{listed(own)} on {name}" for name, own in labels[:4].items())
            found.append(f"the runs come from more than one {kind} ({each}): {advice}")
    medians = runs[costs.solved(runs)].groupby("label", sort=False)[_TIME].median()
    if len(short := medians.index[medians < _SHORTEST_SECONDS]):
        found.append(
            f"most runs of {listed(short)} took under {1000 * _SHORTEST_SECONDS:g} ms, too short "
            "to time; use harder instances, or compare a counter such as propagations"
        )
    if np.isinf(costs.limits(runs, _TIME)).any() and not costs.solved(runs).all():
        found.append("there is no time limit, so PAR-2 counts an unsolved run as twice the longest")
    return found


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


def run_heading(run: pd.Series) -> str:
    return f"{run['variant']} on {run['instance']}, seed {run['seed']}: {run['status']}"
