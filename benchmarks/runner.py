"""the runner's own cost, its use of two workers, its start on a huge sweep, and its memory"""

import tempfile
import time
from contextlib import closing
from pathlib import Path
from typing import Any

import psutil

from sat_experiments.runner.workers import run_locally
from sat_experiments.store.opening import writing
from sat_experiments.store.writing import Store
from sat_experiments.workflows.run import prepare

from ._common import show

TINY = {"generator": "ksat", "variables": 10, "clauses": 30}


def _resident() -> dict[str, float]:
    below = sum(process.memory_info().rss for process in psutil.Process().children(recursive=True))
    return {
        "runner (MiB)": psutil.Process().memory_info().rss / 2**20,
        "workers (MiB)": below / 2**20,
    }


def _sweep(config: dict[str, Any], workers: int, marks: list[int]) -> list[dict[str, float]]:
    """The runner's loop, with a reading after each marked number of runs."""
    readings, searching, started = [], 0.0, time.perf_counter()
    with tempfile.TemporaryDirectory() as name, writing(Path(name)) as database:
        plan, _ = prepare({"solvers": {"cdcl": {}}} | config, None)
        store = Store(database, plan, str(workers))
        with closing(run_locally(store.missing(), workers, store.flush)) as finished:
            for runs, (job, outcome) in enumerate(finished, 1):
                store.add(job, outcome)
                searching += outcome.result.wall_seconds
                if runs in marks:
                    clocks = {"seconds": time.perf_counter() - started, "searching": searching}
                    store.flush()
                    size = {"store (KiB)": Path(name, "results.sqlite").stat().st_size / 1024}
                    readings.append({"runs": runs} | clocks | size | _resident())
                if runs == marks[-1]:
                    break
    return readings


def _logs() -> dict[str, float]:
    """A program that prints as much as Kissat on a short run, against one that prints nothing."""
    lines = [f"c {i * 7919 % 10007:8} {i * 104729 % 99991:9} {i:6} restarts" for i in range(220)]
    seconds, sizes, runs = {"quiet": 0.0, "loud": 0.0}, {}, 500
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "loud").write_text("\n".join(lines))
        Path(folder, "quiet").write_text("")
        for name in ("quiet", "loud", "loud", "quiet"):
            solver = {"solver": "command", "command": ["sh", "-c", f"cat {folder}/{name}; exit 20"]}
            config = {"instances": [TINY], "solvers": {name: solver}, "seeds": 50 + runs}
            warm, done = _sweep(config, 1, [50, 50 + runs])
            seconds[name] += (done["seconds"] - warm["seconds"]) / 2
            sizes[name] = done["store (KiB)"] - warm["store (KiB)"]
        flood = {"solver": "command", "command": ["sh", "-c", "yes c | head -c 1G; exit 20"]}
        (flooded,) = _sweep({"instances": [TINY], "solvers": {"flood": flood}}, 1, [1])
    return {
        "ms that a log adds": 1000 * (seconds["loud"] - seconds["quiet"]) / runs,
        "KiB": (sizes["loud"] - sizes["quiet"]) / runs,
        "after 1 GiB of output: store (KiB)": flooded["store (KiB)"],
        "workers (MiB)": flooded["workers (MiB)"],
    }


def main() -> None:
    first, last = _sweep({"instances": [TINY], "seeds": 3000}, 1, [100, 3000])
    spent = (last["seconds"] - last["searching"]) - (first["seconds"] - first["searching"])
    (start,) = _sweep({"instances": [TINY | {"count": 10_000}], "seeds": 100}, 2, [1])
    work = {
        "instances": [{"generator": "ksat", "variables": 250, "ratio": 4.5}],
        "seeds": 130,
        "limits": {"conflicts": 8000},
    }
    times = {1: 0.0, 2: 0.0}
    for workers in (1, 2, 2, 1):
        warm, done = _sweep(work, workers, [20, 120])
        times[workers] += done["seconds"] - warm["seconds"]
    show(
        [
            {
                "ms a run, beyond the search": 1000 * spent / (last["runs"] - first["runs"]),
                "2 workers over 1": times[1] / times[2],
                "seconds to the first of a million runs": start["seconds"],
            }
        ]
    )
    show([_logs()])
    show(_sweep({"instances": [TINY | {"count": 10_001}], "seeds": 10}, 2, [10_000, 100_000]))
