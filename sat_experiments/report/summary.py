"""The short tables that end a sweep."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from sat_experiments._support.errors import counted, listed
from sat_experiments.analysis import costs
from sat_experiments.analysis.clocks import correction
from sat_experiments.analysis.compare import Pairs, par2_speed
from sat_experiments.solvers.interface import FAILED
from sat_experiments.store.reading import Experiment

from .no_effect import on_same_searches, on_unused_hooks
from .style import label_of

_TIME = "cpu_seconds"
_SHORTEST_SECONDS = 0.01
_VISIBLE_CHANGE = 0.05  # In the machine's speed.


def results_table(experiment: Experiment, cost: str = _TIME) -> pd.DataFrame:
    """With any run unsolved, a mean is only a bound, so PAR-2 takes its place.

    A speed leaves out the runs that the baseline lacks. If there are any, a column counts the rest.
    """
    everything, rows = experiment.runs, []
    whole, ceiling = costs.solved(everything).all(), costs.ceiling(everything, cost)
    unit = "s" if cost == _TIME else label_of(cost)
    groups = dict(list(everything.groupby("variant", sort=False)))
    pairs = {name: Pairs.with_baseline(runs, everything) for name, runs in groups.items()}
    compared = {name: own.ours.index.nunique() for name, own in pairs.items()}
    partly = any(compared[name] < len(runs) for name, runs in groups.items())
    for name in filter(groups.__contains__, experiment.variants):
        runs = groups[name]
        sat, unsat = (int((runs["status"] == answer).sum()) for answer in ("SAT", "UNSAT"))
        row = {"solver": name, "runs": len(runs), "SAT": sat, "UNSAT": unsat}
        row["unsolved"] = int((~costs.solved(runs)).sum())
        par2 = costs.average(runs, costs.penalised(runs, cost, ceiling))
        row[f"mean {'CPU ' * (cost == _TIME)}{unit} (95%)" if whole else f"PAR-2 {unit} (95%)"] = (
            par2
        )
        if len(groups) > 1:
            if partly:
                row["compared runs"] = compared[name]
            speed = par2_speed(pairs[name], cost, ceiling)
            heading = "speed (95%)" if whole else "PAR-2 speed (95%)"
            row[heading] = "baseline" if runs["baseline"].iloc[0] == name else speed
        rows.append(row)
    return pd.DataFrame(rows)


def cautions(experiment: Experiment, timed: bool = True) -> list[str]:
    """What a reader must know before trusting these counters, or these times."""
    on_times = [*_on_times(experiment), *_on_launches(experiment)] if timed else []
    stale = [experiment.config["stale"]] if "stale" in experiment.config else []
    runs = experiment.runs
    return [*stale, *_on_repeats(runs), *on_unused_hooks(runs), *on_same_searches(runs), *on_times]


def _on_repeats(runs: pd.DataFrame) -> list[str]:
    known = runs[["instance", "formula_sha256"]].dropna().drop_duplicates("instance")
    again = known[known.duplicated("formula_sha256")]
    if again.empty:
        return []
    first = known["instance"][known["formula_sha256"] == again["formula_sha256"].iloc[0]]
    different = counted(len(known) - len(again), "different formula")
    return [
        f"the {len(known)} instances are only {different} "
        f"({first.iloc[1]} repeats {first.iloc[0]}): a repeat gives the same runs again, "
        "so the intervals are too narrow"
    ]


def _on_times(experiment: Experiment) -> list[str]:
    runs, found = experiment.runs, []
    advice = "times across them do not compare, though counters do; see `satx run --redo`"
    for column, kind, which in (
        ("machine", "processor", runs),
        (
            "build",
            "build of satx",
            runs.loc[runs["variant"].isin(experiment.own), ["build", "label"]],
        ),
    ):
        if len(labels := which.groupby(column, sort=False)["label"].unique()) > 1:
            each = "; ".join(f"{listed(own)} on {name}" for name, own in labels[:4].items())
            found.append(f"the runs come from more than one {kind} ({each}): {advice}")
    if short := _too_short(runs):
        found.append(
            f"most runs of {listed(short)} took under {1000 * _SHORTEST_SECONDS:g} ms of CPU time, "
            "too short to time; use harder instances, or compare a counter such as propagations"
        )
    if np.isinf(costs.limits(runs, _TIME)).any() and not costs.solved(runs).all():
        found.append("there is no time limit, so PAR-2 counts an unsolved run as twice the longest")
    return found


def _too_short(runs: pd.DataFrame) -> list[str]:
    """The variants that finished most of their runs that fast: by label, if all of its did."""
    quick = runs[_TIME].lt(_SHORTEST_SECONDS) & costs.solved(runs)
    if not quick.any():
        return []
    short = quick.groupby([runs["label"], runs["variant"]], sort=False).mean() > 0.5
    whole = short.groupby(level="label").all()
    names = (label if whole[label] else variant for label, variant in short.index[short])
    return list(dict.fromkeys(names))


def _on_launches(experiment: Experiment) -> Iterator[str]:
    if experiment.runs["launch"].nunique() < 2 and not experiment.deterministic:
        return
    groups = dict(list(experiment.runs.groupby("variant", sort=False)))
    apart: dict[str, None] = {}
    changed: dict[str, float] = {}
    for runs in groups.values():
        label, baseline = runs[["label", "baseline"]].iloc[0]
        pairs = Pairs.of(runs, groups.get(baseline, runs))
        if (found := correction(pairs.ours, pairs.theirs, _TIME)) is None:
            continue
        spanning = pairs.ours["launch"].to_numpy() != pairs.theirs["launch"].to_numpy()
        if not found.known:
            apart[label] = None
        elif spanning.any() and (change := abs(found.factor[spanning].mean())) > _VISIBLE_CHANGE:
            changed[label] = max(np.exp(change), changed.get(label, 1))
    if apart:
        how = "run them in one config" if "origin" in experiment.config else "see `satx run --redo`"
        yield (
            f"the runs of {listed(apart)} were not timed together with the baseline's, so a speed "
            "marked ‡ may only show a change in the machine's speed, and decides no claim; "
            f"compare a counter such as propagations, or {how}"
        )
    if changed:
        yield (
            f"the machine's speed changed by a factor of {max(changed.values()):.2f} between the "
            f"launches that ran {listed(changed)} and the baseline; speeds, ranks' intervals and "
            "claims allow for that, but the times themselves are shown as they were measured"
        )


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
