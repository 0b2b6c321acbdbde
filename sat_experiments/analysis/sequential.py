"""Judging a claim after each step of a growing experiment, and stopping at its first verdict.

The verdict follows from the stored runs alone, so more runs for other claims never change it.
"""

import math
from dataclasses import replace

import numpy as np

from sat_experiments.store.reading import Experiment

from .bootstrap import Estimate
from .claims import Claim, Judgement, judge

Cells = set[tuple[int, str]]  # Each is a source's index and a variant's name.


def follow(claim: Claim, experiment: Experiment) -> Judgement:
    runs, steps = experiment.runs, experiment.steps
    looks = experiment.looks if claim.grows else 1
    if stale := experiment.config.get("stale"):
        return Judgement("not run", Estimate(), reason=stale)
    if runs.empty:
        return Judgement("not run", Estimate(), reason="none of its runs is done yet", looks=looks)
    if steps is None:
        judgement = judge(claim, runs, looks)
        whole = len(runs) >= experiment.planned
        return judgement if whole else _withheld(judgement, "its runs are not complete")
    first = steps.step == 0
    judgement = judge(claim, runs[first], looks)
    if judgement.verdict == "not run":
        return judgement
    once = experiment.deterministic
    if first.sum() < sum(steps.expected(0, name in once).sum() for name in experiment.variants):
        return _withheld(judgement, "its first batch of runs is not complete")
    cells = cells_of(judgement, experiment)
    sources = steps.source.isin({source for source, _ in cells})
    while can_grow(claim, judgement):
        seen = sources & (steps.step <= (step := judgement.look))
        counts = runs[seen].groupby([steps.source[seen], "variant"]).size()
        if any(counts[at, name] < steps.expected(step, name in once)[at] for at, name in cells):
            break
        judgement = replace(judge(claim, runs[seen], looks), look=step + 1)
    return judgement


def _withheld(judgement: Judgement, reason: str) -> Judgement:
    """Quick runs end first, and a look at each partial sweep would be paid for by nothing."""
    if judgement.verdict == "not run":
        return judgement
    return replace(judgement, verdict="inconclusive", reason=reason)


def cells_of(judgement: Judgement, experiment: Experiment) -> Cells:
    assert experiment.steps
    sources, variants = experiment.steps.source, experiment.runs["variant"]
    return set(zip(sources[judgement.used].tolist(), variants[judgement.used], strict=True))


def can_grow(claim: Claim, judgement: Judgement) -> bool:
    is_open = judgement.verdict == "inconclusive" and not judgement.reason
    return is_open and judgement.look < judgement.looks and not is_hopeless(claim, judgement)


def is_hopeless(claim: Claim, judgement: Judgement) -> bool:
    """Censored runs leave its statistic unknown, and they stay, however many more are made."""
    estimate = judgement.estimate
    robust = claim.statistic in ("median-speed", "par2-speed")
    if robust or not (estimate.censored and claim.compares):
        return False
    return bool(np.isnan(estimate.value) or (estimate.low, estimate.high) == (0, math.inf))
