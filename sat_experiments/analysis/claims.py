"""Claims: a statistic of some runs, a threshold, and a verdict."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, Literal, Self, get_args

import pandas as pd
from pydantic import model_validator

from sat_experiments._support.errors import SatxError
from sat_experiments._support.options import Options, option

from . import costs, ensemble, tails
from .bootstrap import Estimate, designed, risk
from .compare import Comparison, Pairs, relative
from .copies import share_of_predicted
from .restarts import restart_gain
from .scaling import ScalingMap
from .selection import numbers, select
from .shares import satisfiable_share

Verdict = Literal["reproduced", "contradicted", "inconclusive", "not run"]
Single = Literal[
    "mean", "sat-share", "tail-index", "tail-shape", "restart-gain", "brier-skill", "coverage"
]
Forecast = Literal["share-of-pooled-gain", "share-of-seeds-gain"]
_FITS: dict[str, Callable[..., Estimate]] = {
    "restart-gain": restart_gain,
    "tail-index": tails.right_index,
    "tail-shape": tails.shape,
}
_TIMED_APART = (
    "its two sides were not timed together, so a change in the machine's speed could explain it"
)


class Claim(Options):
    id: str = option(..., "A short name.")
    claim: str = option(..., "The claim, in a sentence.")
    statistic: Literal[Comparison, Single, Forecast] = option("mean-speed", "What is measured.")
    cost: str = option("cpu_seconds", "The column that the statistic is about.")
    where: dict[str, Any] = option({}, "Conditions on the runs of both sides.")
    runs: dict[str, Any] = option({}, "Conditions that pick one variant's runs.")
    against: dict[str, Any] | None = option(
        None, "The runs to compare with (default: the baseline's), or to fit an ensemble map to."
    )
    copies: int = option(8, "The parallel copies whose gain is predicted.", ge=2)
    above: float | None = option(None, "The claim is that the statistic is above this threshold.")
    below: float | None = option(None, "Or that it is below this one. With both, it lies between.")
    paper_value: float | None = option(None, "The paper's own figure for the statistic.")
    paper_note: str = option("", "What the paper reports, in words.")
    stated: bool = option(
        False,
        "The paper states it. An interval short of its paper_value then contradicts a gain.",
    )
    explains: str = option("", "The id of the claim that this one is a control for.")
    reading: str = option(
        "",
        "What sets it apart, such as 'on the public files'. A control that has one is quoted in "
        "the verdict of the claim that it explains.",
    )
    prevails: bool = option(
        False, "Where it is decided, its verdict replaces that of the claim that it explains."
    )
    fewest_instances: int = option(1, "The fewest instances on which it gets a verdict.", ge=1)
    over: Literal["instances", "seeds"] = option(
        "instances", "seeds: it is about these very instances, so only their runs are a sample."
    )
    grows: bool = option(True, "If false, it is judged once, on the first step of `grow`.")
    paper_variables: int | None = option(None, "The size of the paper's instances.", ge=1)

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.above is None and self.below is None:
            raise ValueError("give a threshold with the key 'above' or 'below', as in above: 1")
        if self.range[0] >= self.range[1]:
            raise ValueError("'above' must be less than 'below'")
        if self.prevails and not (self.explains and self.reading):
            raise ValueError("'prevails' needs the keys 'explains' and 'reading' too")
        predicts = self.statistic in ("brier-skill", "coverage", *get_args(Forecast))
        if predicts and self.against is None:
            raise ValueError(f"{self.statistic} needs against: the runs that make the map")
        return self

    @property
    def range(self) -> tuple[float, float]:
        return (
            -math.inf if self.above is None else self.above,
            math.inf if self.below is None else self.below,
        )

    @property
    def tenable(self) -> tuple[float, float]:
        """An interval wholly outside this contradicts it."""
        (above, below), figure = self.range, self.paper_value
        if (self.stated or self.reading) and figure is not None and above < figure < below:
            gains = {(1, math.inf): (figure, below), (-math.inf, 1): (above, figure)}
            return gains.get(self.range, self.range)
        return self.range

    @property
    def compares(self) -> bool:
        return self.statistic in get_args(Comparison)

    @property
    def about_cost(self) -> bool:
        return self.statistic not in ("sat-share", "brier-skill")

    @property
    def timed(self) -> bool:
        return self.about_cost and "seconds" in self.cost


@dataclass(frozen=True)
class Judgement:
    verdict: Verdict
    estimate: Estimate
    instances: int = 0
    paper_value_inside: bool | None = None
    smaller_than_paper: bool | None = None
    reason: str = ""  # Why it was not run, or has no verdict yet.
    # The runs of both sides.
    used: pd.Index = field(default_factory=lambda: pd.Index([]), compare=False)
    looks: int = 1  # That its interval pays for.
    look: int = 1


def judge(claim: Claim, everything: pd.DataFrame, looks: int = 1) -> Judgement:
    try:
        with designed(looks, claim.over == "seeds"):
            runs, others = _sides(claim, everything)
            estimate = Estimate() if runs.empty else _measure(claim, runs, others, everything)
    except SatxError as error:
        raise SatxError(f"claim {claim.id}: {error}") from None
    if runs.empty or (estimate.runs == 0 and claim.compares):
        lacking = "no run meets its conditions" if runs.empty else "no pair of runs has its cost"
        return Judgement("not run", estimate, reason=lacking)
    if runs["instance"].nunique() < claim.fewest_instances:
        estimate = replace(estimate, low=math.nan, high=math.nan)
    inside = smaller = None
    if claim.paper_value is not None and not (math.isnan(estimate.low) or estimate.timed_apart):
        inside = bool(estimate.low <= claim.paper_value <= estimate.high)
    if claim.paper_variables:
        size = pd.Series(numbers(runs, "formula_variables")).median()
        smaller = bool(size < 0.9 * claim.paper_variables)
    used, instances = runs.index.append(others.index).unique(), runs["instance"].nunique()
    reason = _TIMED_APART if estimate.timed_apart else ""
    return Judgement(
        verdict(claim, estimate), estimate, instances, inside, smaller, reason, used, looks
    )


def _sides(claim: Claim, everything: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Its own runs, and those that they are held against, if any."""
    candidates = select(everything, claim.where)
    runs = _one_variant(candidates, claim.runs)
    others = runs[:0] if claim.against is None else _one_variant(candidates, claim.against)
    if not claim.compares:
        return runs, others
    pairs = (
        Pairs.with_baseline(runs, everything) if claim.against is None else Pairs.of(runs, others)
    )
    ours, theirs = (own[~own.index.duplicated()] for own in (pairs.ours, pairs.theirs))
    return (runs if ours.empty else ours), theirs


def verdict(claim: Claim, estimate: Estimate) -> Verdict:
    if estimate.timed_apart:
        return "inconclusive"
    above, below = claim.range
    if (claim.above is None or estimate.low > above) and (
        claim.below is None or estimate.high < below
    ):
        return "reproduced"
    above, below = claim.tenable
    return "contradicted" if estimate.high < above or estimate.low > below else "inconclusive"


def _one_variant(runs: pd.DataFrame, where: dict[str, Any]) -> pd.DataFrame:
    chosen = select(runs, where)
    if len(variants := chosen["variant"].unique()) > 1:
        raise SatxError(
            f"it must pick one variant, but has {variants[0]} and {variants[1]}; "
            "narrow it with conditions, as in runs: {label: NAME}"
        )
    return chosen


def _measure(
    claim: Claim,
    runs: pd.DataFrame,
    others: pd.DataFrame,
    everything: pd.DataFrame,
) -> Estimate:
    statistic, cost = claim.statistic, claim.cost
    if claim.compares:
        pairs = Pairs.of(runs, others)
        estimate = relative(pairs, statistic, cost, costs.ceiling(everything, cost))
        estimate = replace(estimate, censored=pairs.censored)
        few = 0.5 ** len(pairs.ours) > risk()  # Even a clean sweep would be too likely by chance.
        return replace(estimate, low=math.nan, high=math.nan) if few else estimate
    if statistic == "mean":
        return costs.summarise(runs, cost)
    if statistic == "sat-share":
        return satisfiable_share(runs)
    if statistic in ("brier-skill", "coverage"):
        if not (fitted := ScalingMap(others, cost)).cells:
            return Estimate()
        predicted = ensemble.predictions(fitted, runs, cost)
        return (ensemble.coverage if statistic == "coverage" else ensemble.brier_skill)(predicted)
    if statistic in get_args(Forecast):
        return share_of_predicted(runs, others, cost, claim.copies, "pooled" in statistic)
    # One run on each instance is an independent sample too, but a restart draws no new instance.
    ensemble_tail = statistic != "restart-gain" and runs["instance"].is_unique
    if runs["instance"].nunique() > 1 and not ensemble_tail:
        raise SatxError(f"{statistic} is about one instance, but the runs are on several")
    return costs.fitted(runs, cost, _FITS[statistic])
