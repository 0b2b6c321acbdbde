"""Running a plan: whatever the store lacks goes through the workers and into it."""

import logging
import sys
from contextlib import closing
from pathlib import Path
from typing import Never

from tqdm import tqdm

from sat_experiments._support.errors import SatxError
from sat_experiments.cnf.drat import prepare_checker
from sat_experiments.config.plan import Plan
from sat_experiments.solvers.interface import FAILED, SOLVERS
from sat_experiments.store.schema import PLANNED_RUNS
from sat_experiments.store.writing import writing

from .environment import usable_cores
from .workers import run_locally

log = logging.getLogger(__name__)


def run_plan(
    plan: Plan,
    folder: Path,
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    retry_failed: bool = False,
    progress: bool = True,
) -> None:
    workers = usable_cores() if workers is None else workers
    if workers < 1:
        raise SatxError(f"there must be at least one worker, not {workers}")
    if workers > usable_cores():
        log.warning("%d workers on %d cores will disturb the timings", workers, usable_cores())
    for variant in plan.variants:  # Compile once, here, and find a broken policy before any run.
        SOLVERS.get(variant.solver).prepare(variant.options)
    if plan.config.verify == "proof":
        prepare_checker()
    with writing(folder) as store:
        store.begin(plan, "cluster" if scheduler else str(workers))
        counts = store.database.execute(f"SELECT status, count(*) FROM {PLANNED_RUNS} GROUP BY 1")
        done = sum(count for status, count in counts if not (retry_failed and status in FAILED))
        log.info("%s: %s runs, %s already done", plan.config.name, f"{plan.runs:,}", f"{done:,}")
        if done == plan.runs:
            return
        jobs = store.missing(plan, retry_failed)
        if scheduler:
            from .cluster import run_on_cluster

            finished = run_on_cluster(jobs, scheduler)
        else:
            finished = run_locally(jobs, workers)
        with closing(finished), _progress_bar(plan, done, progress) as bar:
            for job, outcome in finished:
                store.add(job, outcome)
                bar.update()


def _progress_bar(plan: Plan, done: int, shown: bool) -> "tqdm[Never]":
    # In a log file, a line a minute is plenty.
    interval = 0.2 if sys.stderr.isatty() else 60
    return tqdm(
        desc=plan.config.name,
        total=plan.runs,
        initial=done,
        unit="run",
        smoothing=0,
        mininterval=interval,
        maxinterval=interval + 10,
        disable=not shown,
    )
