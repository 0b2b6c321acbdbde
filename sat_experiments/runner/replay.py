"""Whether runs still count when our own source has changed: a replay of some decides."""

import logging
from collections.abc import Collection
from dataclasses import dataclass, replace

from sat_experiments._support.errors import counted, listed
from sat_experiments.config.keys import Limits
from sat_experiments.config.plan import Job
from sat_experiments.solvers.interface import COUNTERS, Result
from sat_experiments.store.variant_rows import Forerunner
from sat_experiments.store.writing import Store

from .job import Execute

log = logging.getLogger(__name__)

_SHARE = 0.03  # Of a variant's cost, for its replays.
_LEAST_SECONDS = 0.1
_MOST_REPLAYS = 8


@dataclass(frozen=True, eq=False)
class Replay:
    """A stored run, and how to make it again."""

    job: Job
    stored: Result

    @property
    def cost(self) -> float:
        return self.stored.cpu_seconds * (2 if self.stored.status == "TIMEOUT" else 1)

    def jobs(self) -> list[Job]:
        """The clock stopped a time-out between two conflicts, so one run ends on each side."""
        conflicts = self.stored.conflicts or 0
        ends = {"TIMEOUT": [conflicts - 1, conflicts + 1], "LIMIT": [conflicts]}
        limited = "conflict_limit" in self.job.variant.features
        time = 10 * self.stored.cpu_seconds + 10
        return [
            replace(self.job, limits=Limits(time=time, conflicts=end if limited else None))
            for end in ends.get(self.stored.status, [conflicts + 1])
        ]

    def holds(self, results: list[Result]) -> bool:
        first, last = results[0], results[-1]
        return (self.stored.status in ("TIMEOUT", first.status)) and all(
            getattr(self.stored, name) is None
            or (getattr(first, name) or 0)
            <= getattr(self.stored, name)
            <= (getattr(last, name) or 0)
            for name in COUNTERS
        )


def replay_forerunners(store: Store, execute: Execute) -> None:
    """Run a sample of each variant's runs again. If the counters are the same, they all stay."""
    # A variant can have runs from several earlier sources, and only some of those may differ.
    while forerunners := store.variants.forerunners():
        _replay(store, forerunners, execute)


def _replay(store: Store, forerunners: list[Forerunner], execute: Execute) -> None:
    variants = [forerunner.variant for forerunner in forerunners]
    sources = {store.sources.id_of(source): source for source in store.plan.sources}
    stored = {
        old.variant.name: [
            Replay(Job(sources[r.source], r.instance_seed, old.variant, r.seed), r.result)
            for r in old.runs
        ]
        for old in forerunners
    }
    samples = {name: _sample(runs) for name, runs in stored.items()}
    differing = _differing([replay for sample in samples.values() for replay in sample], execute)
    # Where nothing can be replayed, the solver's other variants speak for it.
    sound = {variant.solver for variant in variants if samples[variant.name]}
    sound -= {job.variant.solver for job in differing.values()}
    blind = [v.name for v in variants if not samples[v.name] and v.solver not in sound]
    kept = [variant.name for variant in variants if variant.name not in (*differing, *blind)]
    for forerunner in forerunners:
        store.variants.settle(forerunner, keep=forerunner.variant.name in kept)

    def runs(names: Collection[str]) -> str:
        labels = dict.fromkeys(variant.label for variant in variants if variant.name in names)
        return f"{counted(sum(len(stored[name]) for name in names), 'run')} of {listed(labels)}"

    if kept:
        replayed = [replay for name in kept for replay in samples[name]]
        total = sum(run.stored.cpu_seconds for name in kept for run in stored[name])
        share = sum(replay.cost for replay in replayed) / max(total, 1e-9)
        replays = counted(len(replayed), "replay")
        how = f"{replays}, at {share:.0%} of their cost, gave the same counters"
        log.info("satx's source has changed, but it keeps the %s: %s", runs(kept), how)
    if differing:
        job = next(iter(differing.values()))
        where = f"{job.source.name}, seed {job.seed}"
        why = f"a replay on {where} gave other counters"
        log.info("satx's search has changed, so it repeats the %s: %s", runs(differing), why)
    if blind:
        why = "none of them can be replayed"
        log.info("satx's source has changed, so it repeats the %s: %s", runs(blind), why)


def _sample(runs: list[Replay]) -> list[Replay]:
    """The costliest that the budget allows, since a long search meets the most techniques."""
    features = runs[0].job.variant.features
    if "unrepeatable" in features:
        return []
    stoppable = ("TIMEOUT", "LIMIT") if "conflict_limit" in features else ()
    usable = [
        run
        for run in runs
        if run.stored.status in ("SAT", "UNSAT")
        or (run.stored.status in stoppable and (run.stored.conflicts or 0) > 1)
    ]
    usable.sort(key=lambda run: -run.cost)
    budget = max(_LEAST_SECONDS, _SHARE * sum(run.stored.cpu_seconds for run in runs))
    sample: list[Replay] = []
    for run in usable:
        if run.cost <= budget and len(sample) < _MOST_REPLAYS:
            sample.append(run)
            budget -= run.cost
    if not any(run.stored.conflicts for run in sample):  # That would check next to nothing.
        sample += [run for run in usable if run.stored.conflicts][-1:]
    return sample or usable[-1:]


def _differing(replays: list[Replay], execute: Execute) -> dict[str, Job]:
    """For each variant whose search has changed, a run that shows it."""

    def run_of(job: Job) -> tuple[str, int, str, int]:
        return job.source.key, job.instance_seed, job.variant.name, job.seed

    replays = sorted(replays, key=lambda replay: run_of(replay.job))
    finished = execute(job for replay in replays for job in replay.jobs())
    results = {(run_of(job), job.limits.conflicts): outcome.result for job, outcome in finished}
    return {
        replay.job.variant.name: replay.job
        for replay in replays
        if not replay.holds([results[run_of(job), job.limits.conflicts] for job in replay.jobs()])
    }
