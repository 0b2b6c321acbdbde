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

FLOOR = 0.01  # Seconds. A ratio of times below this would be mostly noise.

# No solver was tuned on these files, nor on the generated seeds that the benchmarks use.
HELD_OUT = [
    "darts/AProVE*",
    *(f"restarts/{name}*" for name in ("grieu", "manol-pipe-[fg]", "sat-grid", "stric")),
    *(f"restarts/{name}*" for name in ("unsat-pbl", "velev-sss")),
    *(
        f"applications/{name}*"
        for name in ("38bits", "544707", "AProVE09-20", "assoc", "countbits")
    ),
    *(f"applications/{name}*" for name in ("dp10", "goldb", "ibm", "q_query", "qpr")),
]
PAPERS_SIZES = [
    {"generator": "coloring", "cliques": 90},
    {"generator": "quasigroup", "order": 37, "holes": 0.44},
    {"generator": "factoring", "bits": 22},
    {"generator": "ksat", "k": 7, "variables": 102, "clauses": 6120},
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
        "instances": [{**entry, "count": count} for entry in generated]
        + [{"benchmarks": public}] * bool(public),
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


def par2_by_solver(runs: pd.DataFrame, limit: float) -> pd.DataFrame:
    par2 = pd.Series(costs.penalised(runs, "cpu_seconds", limit), runs.index)
    return by_solver(runs, par2.clip(lower=FLOOR))


def speed_over(peer: pd.Series, ours: pd.Series, limit: float) -> Estimate:
    """From PAR-2 times, over the pairs that either solved."""
    return geometric_mean((peer / ours)[np.minimum(peer, ours) < 2 * limit])


def standings(par2: pd.DataFrame, peer: str, limit: float) -> list[dict[str, Any]]:
    instances = par2.index.get_level_values("instance")
    return [
        {
            "solver": name,
            "solved": f"{(own < 2 * limit).sum()} of {len(own)}",
            "PAR-2 (s)": own.mean(),
            f"PAR-2 speed over {peer}": bootstrap(
                instances,
                [par2[peer].to_numpy(), own.to_numpy()],
                lambda theirs, ours: costs.mean(theirs) / costs.mean(ours),
            ),
            "geometric mean speed": speed_over(par2[peer], own, limit),
        }
        for name, own in par2.items()
    ]


def show(rows: Any) -> None:
    print(as_aligned(pd.DataFrame(rows)), end="\n\n", flush=True)


def show_ratios(table: pd.DataFrame) -> None:
    ratios = table["cdcl"] / table["minisat22"]
    groups = [*ratios.groupby("family"), ("all", ratios)]
    show({"family": family, "ratio": geometric_mean(own)} for family, own in groups)
