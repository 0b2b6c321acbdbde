"""`verify: sample`: a few UNSAT runs are made again with a proof, which is then checked.

Writing a proof slows a solver down, so these runs come after the timed ones and replace none.
"""

import logging
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple

from sat_experiments._support.errors import counted
from sat_experiments.config.keys import Limits
from sat_experiments.config.plan import Job
from sat_experiments.store.writing import Store

from .job import Execute

log = logging.getLogger(__name__)

_SHARE = 0.03  # Of the time of a variant's UNSAT runs. Checking takes a few times as long again.
_MOST = 8


class _Refutation(NamedTuple):
    seconds: float
    verified: bool
    job: Job


def prove_sample(store: Store, execute: Execute, deadline: float) -> None:
    """A proof that holds marks its run as verified, and one that fails makes the run WRONG."""
    refutations, plan = defaultdict(list), store.plan
    for job in plan.jobs():
        stored = job.variant.proves("proof") and store.stored(job)
        if stored and stored.status == "UNSAT":
            refutations[job.variant.name].append(_Refutation(stored.seconds, stored.verified, job))
    if not (jobs := [job for own in refutations.values() for job in _sample(own)]):
        return
    log.info("%s: checking the proofs of %s", plan.config.name, counted(len(jobs), "UNSAT answer"))
    with closing(execute(takewhile(lambda _: time.monotonic() < deadline, jobs))) as finished:
        for job, outcome in finished:
            result = outcome.result
            if result.status == "UNSAT":
                store.mark_verified(job)
            elif result.status in ("WRONG", "SAT"):
                cause = result.detail or "it answered UNSAT, but SAT when it was asked for a proof"
                store.add(
                    job, replace(outcome, result=replace(result, status="WRONG", detail=cause))
                )
                store.flush()
            else:
                run = f"{job.variant.name} on {job.source.name}, seed {job.seed}"
                log.warning("%s gave no proof: %s", run, result.detail or result.status)


def _sample(runs: list[_Refutation]) -> Iterator[Job]:
    """The costliest that the budget allows, as they meet the most techniques; else the cheapest."""
    chosen = [run for run in runs if run.verified]
    budget = _SHARE * sum(run.seconds for run in runs) - sum(run.seconds for run in chosen)
    runs = sorted((run for run in runs if not run.verified), key=lambda run: -run.seconds)
    for run in runs:
        if len(chosen) < _MOST and (run.seconds <= budget or (not chosen and run is runs[-1])):
            chosen.append(run)
            budget -= run.seconds
            limits = Limits(time=10 * run.seconds + 10, memory=run.job.limits.memory)
            yield replace(run.job, limits=limits, verify="proof")
