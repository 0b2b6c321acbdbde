"""Timing helpers, and the instances."""

import tempfile
import time
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from sat_experiments import run
from sat_experiments.analysis import costs
from sat_experiments.analysis.bootstrap import Estimate, bootstrap
from sat_experiments.report.formats import as_aligned

# No solver was tuned on these files, nor on the generated seeds that the benchmarks use.
HELD_OUT = [
    "darts/AProVE*",
    "darts/eq.atree.braun.9*",
    *(f"restarts/{name}*" for name in ("goldb", "grieu", "manol-pipe-f6b", "sat-grid", "schup")),
    *(f"restarts/{name}*" for name in ("stric", "unsat-pbl", "velev-sss")),
    *(f"heavy-tails/{name}*" for name in ("3bitadd_32", "bw_large.c")),
]


def race(
    generated: Sequence[Mapping[str, Any]],
    public: list[str],
    count: int,
    seeds: int,
    time_limit: float | None = None,
    solvers: Mapping[str, Any] | None = None,
) -> pd.DataFrame:
    """Run solvers side by side on shuffled formulas: by default, ours and MiniSat."""
    config = {
        "name": "bench",
        "instances": [*({**entry, "count": count} for entry in generated), {"benchmarks": public}],
        "solvers": solvers or {"cdcl": {}, "minisat22": {"solver": "minisat22"}},
        "seeds": seeds,
        "first_seed": 1,
        "limits": {"time": time_limit},
    }
    with tempfile.TemporaryDirectory() as folder:
        runs = run(config, folder)
    if (runs["status"] == "WRONG").any():
        raise SystemExit("a solver gave a wrong answer")
    return runs


def seconds(action: Callable[[], Any]) -> float:
    started = time.perf_counter()
    action()
    return time.perf_counter() - started


def paired_ratio(ours: Callable[[], Any], theirs: Callable[[], Any], rounds: int) -> Estimate:
    """The median ratio of wall times. They take turns, and take turns at going first."""
    ratios = []
    for turn in range(rounds):
        times = [seconds(action) for action in (ours, theirs)[:: (-1) ** turn]][:: (-1) ** turn]
        ratios.append(times[0] / times[1])
    return bootstrap(range(rounds), [np.array(ratios)], costs.median)


def geometric_mean(ratios: pd.Series) -> Estimate:
    """Of a series indexed by instance and seed."""
    logs = np.log(ratios.dropna().astype(float))
    instances = logs.index.get_level_values("instance")
    return bootstrap(instances, [logs.to_numpy()], lambda grids: np.exp(costs.mean(grids)))


def by_solver(runs: pd.DataFrame, values: pd.Series) -> pd.DataFrame:
    table = runs.assign(value=values.astype(float))
    return table.pivot(index=["family", "instance", "seed"], columns="label", values="value")


def show(rows: Any) -> None:
    print(as_aligned(pd.DataFrame(rows)), end="\n\n", flush=True)


def show_ratios(table: pd.DataFrame) -> None:
    ratios = table["cdcl"] / table["minisat22"]
    groups = [*ratios.groupby("family"), ("all", ratios)]
    show({"family": family, "ratio": geometric_mean(own)} for family, own in groups)
