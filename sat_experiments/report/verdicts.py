"""Judged claims: in words, as a table, and as data."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from sat_experiments.analysis.claims import Claim, Judgement
from sat_experiments.analysis.power import Need, need
from sat_experiments.analysis.sequential import follow, is_hopeless
from sat_experiments.store.reading import Experiment

from .declarations import claims_of
from .formats import count, interval, number
from .kinds import Data
from .options import FigureOptions
from .style import STATISTIC_NAMES, label_of
from .summary import cautions

_SIZES = {True: ", smaller than the paper's", False: ", as large as the paper's", None: ""}
_FARTHEST = 1000  # Times its runs. Beyond that the estimate all but sits on the threshold.


@dataclass(frozen=True)
class Judged:
    claim: Claim
    judgement: Judgement
    variants: list[str]  # By name: its own, and any that it is held against.
    need: Need | None  # If it is undecided.
    study: str
    readings: tuple["Judged", ...] = ()  # The same question, put in other ways.

    @property
    def smaller_gain_possible(self) -> bool | None:
        """None unless it is contradicted."""
        (above, below), estimate = self.claim.range, self.judgement.estimate
        possible = bool(estimate.high > above and estimate.low < below)
        return possible if self.judgement.verdict == "contradicted" else None


def named_data(experiment: Experiment) -> Data:
    """All its runs, under the names that the config gives to the variants."""
    names = experiment.config.get("names", {})
    return Data(experiment, experiment.runs, FigureOptions(names=names))


def judge_all(experiment: Experiment, study: str) -> list[Judged]:
    runs, found = experiment.runs, []
    data = named_data(experiment)
    for claim in claims_of(experiment):
        judgement = follow(claim, experiment)
        sides = runs.loc[judgement.used].groupby("variant", sort=False)
        is_open = judgement.verdict == "inconclusive" and not judgement.estimate.timed_apart
        more = need(claim, judgement, runs) if is_open else None
        found.append(Judged(claim, judgement, [data.name_of(own) for _, own in sides], more, study))
    return found


def verdicts_table(judged: list[Judged]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "verdict": own.judgement.verdict,
            "claim": own.claim.claim,
            "why": why(own),
            "measured (95%)": measured(own),
            "test": _test(own),
            "the paper": _reported(own.claim, own.judgement),
            "runs": own.judgement.estimate.runs,
            "instances": f"{own.judgement.instances}{_SIZES[own.judgement.smaller_than_paper]}",
            "study": own.study,
        }
        for own in judged
    )


def closing_table(experiment: Experiment) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "claim": own.claim.id,
            "verdict": own.judgement.verdict,
            "measured (95%)": measured(own),
            "step": f"{own.judgement.look} of {own.judgement.looks}",
            "why": why(own),
        }
        for own in judge_all(experiment, experiment.name)
    )


def record(judged: Judged, experiment: Experiment) -> dict[str, Any]:
    claim, judgement, estimate = judged.claim, judged.judgement, judged.judgement.estimate
    return {
        "id": claim.id,
        "paper": experiment.config["paper"],
        "claim": claim.claim,
        "stated": claim.stated,
        "paper_value": claim.paper_value,
        "estimate": estimate.value,
        "low": estimate.low,
        "high": estimate.high,
        "runs": estimate.runs,
        "verdict": judgement.verdict,
        "why": why(judged),
        "reading": claim.reading,
        "other_readings": list(map(_reading_record, judged.readings)),
        "study": judged.study,
        "scale": experiment.config["scale"],
        **claim.model_dump(
            include={"statistic", "cost", "above", "below", "paper_note", "explains"}
        ),
        "instances": judgement.instances,
        "censored": estimate.censored,
        "timed_apart": estimate.timed_apart,
        "look": judgement.look,
        "looks": judgement.looks,
        "smaller_gain_possible": judged.smaller_gain_possible,
        "runs_needed": judged.need and np.ceil(judged.need.runs),
        "hours_needed": judged.need and judged.need.core_hours,
        "paper_value_in_interval": judgement.paper_value_inside,
        "cautions": cautions(experiment, claim.timed),
        "smaller_than_paper": judgement.smaller_than_paper,
    }


def _reading_record(judged: Judged) -> dict[str, Any]:
    estimate = judged.judgement.estimate
    return {
        "reading": judged.claim.reading,
        "study": judged.study,
        "verdict": judged.judgement.verdict,
        "cost": judged.claim.cost,
        "estimate": estimate.value,
        "low": estimate.low,
        "high": estimate.high,
        "runs": estimate.runs,
    }


def why(judged: Judged) -> str:
    """The reason for its verdict, and then what its other readings give."""
    reading, judgement = judged.claim.reading if judged.readings else "", judged.judgement
    if reading and judgement.reason:
        sentences = [_sentence(f"{reading}, {judgement.reason}")]
    else:
        sentences = [f"It is judged {reading}."] * bool(reading) + [_reason(judged)]
    unrun = []
    for other in judged.readings:
        verdict, reason = other.judgement.verdict, other.judgement.reason
        outcome = f"{measured(other)}, but {reason}" if reason else f"{verdict}, {measured(other)}"
        name = other.claim.reading or "as first stated"
        if verdict == "not run":
            unrun.append(name)
        else:
            sentences.append(_sentence(f"{name}: {outcome}"))
    sentences += [f"It has not been run {'; nor '.join(unrun)}."] * bool(unrun)
    return " ".join(sentences)


def _sentence(words: str) -> str:
    return f"{words[0].upper()}{words[1:]}."


def _reason(judged: Judged) -> str:
    claim, judgement, estimate = judged.claim, judged.judgement, judged.judgement.estimate
    if judgement.reason:
        return _sentence(judgement.reason)
    if 0 < judgement.instances < claim.fewest_instances:
        return f"It needs {claim.fewest_instances} instances, and has {judgement.instances}."
    if judgement.verdict == "reproduced":
        return f"The whole interval is {_side(claim)}."
    if judged.need:
        return _needs(judged, judged.need)
    if not judged.smaller_gain_possible:
        return f"No part of the interval is {_side(claim)}, so the runs rule the claim out."
    best = number(estimate.high if claim.below is None else estimate.low)
    short = f"rules out the paper's {claim.paper_value:g}"
    if best == number(claim.paper_value):
        return f"The interval only just {short}, and any smaller effect is still possible."
    return f"The interval {short}. A smaller effect, of {best} at best, is still possible."


def _needs(judged: Judged, more: Need) -> str:
    claim, judgement = judged.claim, judged.judgement
    unbounded = math.isinf(more.runs) and judgement.estimate.censored
    if is_hopeless(claim, judgement) or unbounded:
        return "Some runs did not finish, so only a higher limit can decide it."
    if math.isnan(more.runs):
        return "There are too few runs for an interval."
    if more.runs > _FARTHEST * len(judgement.used):
        return f"It is so near the threshold that {_FARTHEST:,} times the runs may not decide it."
    where = " on new instances" * (judgement.instances > 1 and claim.over == "instances")
    runs, hours = (
        f"{float(f'{own:.2g}'):,.10g}" for own in (math.ceil(more.runs), more.core_hours)
    )
    cost = count(hours, "core-hour") if more.core_hours >= 0.02 else "about a core-minute or less"
    needed = f"{count(runs, 'more run')}{where}, which would take {cost}"
    return f"The interval includes the threshold. Deciding it probably needs {needed}."


def _side(claim: Claim) -> str:
    ends = (("above", claim.above), ("below", claim.below))
    return " and ".join(f"{word} {end:g}" for word, end in ends if end is not None)


def _test(judged: Judged) -> str:
    claim = judged.claim
    name = STATISTIC_NAMES.get(claim.statistic, claim.statistic.replace("-", " "))
    on = f" in {label_of(claim.cost)}" * claim.about_cost
    who = " against ".join(judged.variants)
    return f"{who}: " * bool(who) + f"{name}{on} {_side(claim)}"


def measured(judged: Judged) -> str:
    estimate = judged.judgement.estimate
    if judged.claim.statistic.startswith(("tail", "par2")):
        return interval(estimate).replace("†", "")  # These give censored runs their due.
    marks = "†" + "‡" * estimate.timed_apart
    # A limit divided by a time is no estimate: it is only a bound.
    match bool(estimate.censored), estimate.low == 0, estimate.high == math.inf:
        case True, False, True:
            return f"at least {number(estimate.low)}{marks}"
        case True, True, False:
            return f"at most {number(estimate.high)}{marks}"
        case True, True, True:
            return "unknown†"
    return interval(estimate)


def _reported(claim: Claim, judgement: Judgement) -> str:
    parts = [claim.paper_note] if claim.paper_note else []
    if claim.paper_value is not None:
        where = {True: ", inside our interval", False: ", outside our interval", None: ""}
        parts.insert(0, f"{claim.paper_value:g}{where[judgement.paper_value_inside]}")
    return "; ".join(parts) or "–"
