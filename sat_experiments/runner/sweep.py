"""Running a plan: whatever the store lacks goes through the workers and into it."""

import logging
import math
import signal
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from functools import partial
from itertools import takewhile
from pathlib import Path
from typing import Never

from tqdm import tqdm

from sat_experiments._support.errors import SatxError, counted, listed
from sat_experiments.cnf.drat import prepare_checker
from sat_experiments.config.plan import Plan
from sat_experiments.solvers.interface import SOLVERS
from sat_experiments.store.opening import writing
from sat_experiments.store.schema import IS_KNOWN, stored_runs
from sat_experiments.store.writing import Store

from .cluster import run_on_cluster
from .environment import usable_cores, warn_if_memory_is_short
from .job import Execute
from .proving import prove_sample
from .regenerate import adopt_unchanged
from .remeasure import remeasure
from .replay import replay_forerunners
from .retiming import Retiming
from .sandbox import Sandbox
from .watching import explain_changes, watching
from .workers import run_in, run_locally

log = logging.getLogger(__name__)


def run_plan(
    plan: Plan,
    folder: Path,
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    retry_failed: bool = False,
    redo: Sequence[str] = (),
    progress: bool = True,
    deadline: float = math.inf,
    kept: list[Sandbox] | None = None,
) -> bool:
    """False if runs are left, because none starts after the deadline on `time.monotonic`.

    `kept` are the workers of a caller who runs many plans; see `kept_workers`.
    """
    workers = _checked_workers(plan, workers, scheduler) if kept is None else len(kept)
    redone = plan.named(redo)
    prepare_solvers(plan)
    with ending_on_sigterm(), writing(folder) as database:
        store = Store(database, plan, "cluster" if scheduler else str(workers), redone)
        execute = executor(store, workers, scheduler, kept)
        _reconsider(store, execute, redone)
        done = _run_missing(store, execute, retry_failed, progress, deadline)
        if plan.config.verify == "sample" and done == plan.runs:
            prove_sample(store, execute, deadline)
    if done < plan.runs:
        runs = counted(plan.runs - done, "run")
        left = f"{plan.config.name}: the budget is spent, with {runs} left"
        log.warning("%s; run the same command again to go on", left)
    return done == plan.runs


@contextmanager
def kept_workers(plan: Plan, workers: int | None, scheduler: str | None) -> Iterator[list[Sandbox]]:
    """Starting a worker takes about a second. A cluster's keep themselves for a while."""
    with ExitStack() as stack:
        count = _checked_workers(plan, workers, scheduler)
        yield [stack.enter_context(Sandbox()) for _ in range(count)]


def _checked_workers(plan: Plan, workers: int | None, scheduler: str | None) -> int:
    workers = usable_cores() if workers is None else workers
    if workers < 1:
        raise SatxError(f"there must be at least one worker, not {workers}")
    if workers > usable_cores():
        log.warning("%d workers on %d cores will disturb the timings", workers, usable_cores())
    if not scheduler:
        warn_if_memory_is_short(min(workers, plan.runs), plan.config.limits.memory)
    return workers


def prepare_solvers(plan: Plan) -> None:
    for variant in plan.variants:  # Compile once, here, and find a broken policy before any run.
        SOLVERS.get(variant.solver).prepare(variant.options)
    if plan.config.verify != "model":
        prepare_checker()


def executor(
    store: Store, workers: int, scheduler: str | None, kept: list[Sandbox] | None
) -> Execute:
    execute: Execute = partial(run_locally, workers=workers, idle=store.flush)
    if scheduler:
        execute = partial(run_on_cluster, address=scheduler, idle=store.flush)
    elif kept:
        execute = partial(run_in, kept, idle=store.flush)
    return watching(execute, store)


def _run_missing(
    store: Store, execute: Execute, retry_failed: bool, progress: bool, deadline: float
) -> int:
    """How many of the plan's runs are done afterwards."""
    plan = store.plan
    done = plan.runs - store.count_missing(retry_failed)
    retiming = Retiming(store, retry_failed)
    store.database.commit()  # Until now, an interruption has left the earlier plan in place.
    counts = f"{plan.config.name}: {counted(plan.runs, 'run')}, {done:,} already done"
    repeats = retiming.variants
    log.info("%s%s", counts, "; no run is made again" * (0 < done == plan.runs and not repeats))
    if repeats:
        labels = listed(dict.fromkeys(variant.label for variant in repeats))
        why = "to measure how the machine's speed changes"
        log.info("runs of %s are timed again %s, %s", labels, counted(len(repeats), "time"), why)
    elif done == plan.runs:
        return done
    jobs = takewhile(lambda _: time.monotonic() < deadline, retiming.jobs())
    finished = execute(jobs)
    try:
        with closing(finished), _progress_bar(plan, done, progress) as bar:
            for job, outcome in finished:
                store.add(job, outcome)
                bar.update(job.beside is None)
                done += job.beside is None
    finally:
        store.flush()
    return done


def _reconsider(store: Store, execute: Execute, redone: list[str]) -> None:
    """Settle which stored runs still count. Each reason for making some again gets a line."""
    adopt_unchanged(store, execute)
    replay_forerunners(store, execute)
    remeasure(store, store.plan.variants)
    explain_changes(store)
    if redone:
        log.info("the runs of %s are made again, as asked", listed(redone))
    query = f"SELECT count(*) FROM {stored_runs()} WHERE NOT {IS_KNOWN}"
    if unknown := store.database.execute(query).fetchone()[0]:
        why = "the outcome under the new limits, or the new verify, is not known"
        log.info("satx repeats %s: %s", counted(unknown, "stored run"), why)


@contextmanager
def ending_on_sigterm() -> Iterator[None]:
    """Slurm and Docker stop us so. Leave as after Ctrl-C: all stored, and no process left."""

    def leave(*_: object) -> Never:
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        raise SystemExit(128 + signal.SIGTERM)

    ours = threading.current_thread() is threading.main_thread()
    if ours := ours and signal.getsignal(signal.SIGTERM) == signal.SIG_DFL:
        signal.signal(signal.SIGTERM, leave)
    try:
        yield
    except SystemExit:
        log.warning("stopped. Every finished run is stored; run the same command again to resume")
        raise
    finally:
        if ours:
            signal.signal(signal.SIGTERM, signal.SIG_DFL)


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
