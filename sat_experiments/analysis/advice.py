"""All the restart advice that a set of runs supports, as plain data."""

import math
from dataclasses import asdict
from typing import Any

import numpy as np
import pandas as pd

from sat_experiments._support.errors import SatxError, counted

from . import costs, tails
from .bootstrap import Estimate
from .compare import Pairs, speed
from .ensemble import Prediction
from .portfolio import best_split, parallel_gain
from .restarts import SCHEDULE_LENGTH, first_restart, reliable_cutoff, restart_gain, schedule
from .selection import numbers
from .survival import Distribution

ENOUGH_RUNS = 20
COPIES = (2, 4, 8, 16, 64)
_MOST_INSTANCES = 50  # To advise on one by one.
_FOR_GOOD = 10**15  # A cutoff that is never reached.


def advise(
    runs: pd.DataFrame,
    cost: str,
    prior: float | None = None,
    budget: float | None = None,
    restart_cost: float = 0,
) -> dict[str, Any]:
    """The top level is about the first solver. It needs `status`, `variant` and `instance`."""
    if not costs.solved(runs).any():
        raise SatxError("none of the runs finished, so there is nothing to advise on")
    if np.isnan(costs.bounds(runs, cost)[0]).any():
        raise SatxError(f"some runs have no {cost}; choose another --cost")
    groups = dict(list(runs.groupby("variant", sort=False)))
    each = [
        {"solver": name} | _about_solver(group, cost, prior, restart_cost)
        for name, group in groups.items()
    ]
    advice = {"cost": cost, **each[0], "warnings": list(each[0]["warnings"])}
    return advice | (_about_portfolio(groups, cost, budget) | {"solvers": each} if each[1:] else {})


def _distribution(runs: pd.DataFrame, cost: str, weights: np.ndarray | None = None) -> Distribution:
    return Distribution.of(*costs.observed(runs, cost), weights)


def _about_solver(
    runs: pd.DataFrame, cost: str, prior: float | None, restart_cost: float
) -> dict[str, Any]:
    advice, instances = _about_runs(runs, cost, prior, restart_cost), runs["instance"].nunique()
    advice |= {"scope": "instance" if instances == 1 else "ensemble", "instance_count": instances}
    if instances > 1:
        if runs["instance"].value_counts().max() == 1:
            advice["warnings"].append(
                f"these are {instances} instances with one run each, so they cannot tell whether "
                "restarts help; run many seeds on one instance"
            )
        advice["warnings"].append(
            f"these runs are on {instances} instances. A restart draws a new seed, not a new "
            "instance, so the ensemble's figures can promise a gain that no instance has"
        )
        known = [
            (name, own)
            for name, own in runs.groupby("instance", sort=False)
            if len(own) >= ENOUGH_RUNS
        ]
        advice["instances"] = [
            {"instance": name} | _about_runs(own, cost, prior, restart_cost)
            for name, own in known[:_MOST_INSTANCES]
        ]
        verdicts = {own["restarts_help"] for own in advice["instances"]}
        advice["restarts_help"] = verdicts.pop() if len(verdicts) == 1 else None
    if "restarts" in runs and (pd.to_numeric(runs["restarts"], errors="coerce") > 0).any():
        advice["warnings"].append("these runs already restart; advice needs runs that do not")
    return advice


def _about_runs(
    runs: pd.DataFrame, cost: str, prior: float | None, restart_cost: float
) -> dict[str, Any]:
    spent, solved = costs.observed(runs, cost)
    found = Distribution.of(spent, solved)
    gain = restart_gain(spent, solved, runs["instance"].to_numpy())
    cutoff, with_restarts = found.best_cutoff() or (None, None)
    right, xi = (costs.fitted(runs, cost, fit) for fit in (tails.right_index, tails.shape))
    warnings, unmeasured = [], costs.unmeasured(runs, cost)
    no_cost = unmeasured & np.isnan(numbers(runs, cost))
    unbounded = no_cost & ~(costs.counted(runs, cost) < np.inf)
    for which, what in ((no_cost, "with no cost"), (unmeasured & ~no_cost, "that failed")):
        if which.any():
            warnings.append(
                f"satx takes {counted(which.sum(), 'run')} {what} to outlast the others"
            )
    # Restarts would escape those runs, but nothing says how soon they would have ended.
    helps = None if unmeasured.any() and not _helps_without(runs[~unmeasured], cost) else True
    if too_few := solved.sum() < ENOUGH_RUNS:
        warnings.append(
            f"too few runs finished to tell: {solved.sum()}, where {ENOUGH_RUNS} are needed"
        )
    if solved.mean() < 0.5:
        warnings.append(
            f"{(~solved).mean():.0%} of the runs are censored: too many to tell the tail"
        )
    if cutoff is not None and (spent == 0).any() and cutoff <= 2:
        warnings.append(
            "some runs cost 0, so this measure leaves out the work of each try and flatters "
            "the lowest cutoffs; check with --cost propagations"
        )
    if not found.is_whole:
        warnings.append("the longest runs are censored, so the mean and the gains are lower bounds")
    return {
        "runs": len(runs),
        "censored": int((~solved).sum()),
        "mean": found.mean if found.is_whole else None,
        "mean_at_least": np.where(unbounded, 0, spent).mean() if unbounded.any() else found.mean,
        "median": float(found.quantile(0.5)),
        "restarts_help": None if too_few else helps and _helps(gain, found, cutoff),
        "optimal_cutoff": cutoff,
        "mean_with_restarts": with_restarts,
        "gain": _interval(gain),
        "reliable_cutoff": (reliable_cutoff(spent, solved) or [None])[0],
        "tail": tails.verdict(xi, whole=not unmeasured.any()),
        "tail_index": right.value,
        "tail_index_interval": [right.low, right.high],
        "left_tail_index": _interval(tails.left_index(spent, solved)),
        "first_restart": first_restart(found, restart_cost),
        **_criterion_2(runs, cost, prior, restart_cost),
        "parallel_gain": {str(copies): parallel_gain(found, copies) for copies in COPIES},
        "warnings": warnings,
    }


def _helps_without(runs: pd.DataFrame, cost: str) -> bool:
    return not runs.empty and restart_gain(*costs.observed(runs, cost)).low > 1


def _helps(gain: Estimate, found: Distribution, cutoff: float | None) -> bool | None:
    if gain.low > 1:
        return True
    never_cuts = cutoff is None or cutoff >= found.costs[-1]
    return False if found.is_whole and (never_cuts or gain.high < 1.1) else None


def _interval(estimate: Estimate) -> dict[str, float]:
    return {
        key: value for key, value in asdict(estimate).items() if key in ("value", "low", "high")
    }


def _criterion_2(
    runs: pd.DataFrame, cost: str, prior: float | None, restart_cost: float
) -> dict[str, Any]:
    answers = runs["answer"] if "answer" in runs else runs["status"]
    if not answers.isin(["SAT", "UNSAT"]).any():  # A table that only says "solved".
        answers = pd.Series(np.where(costs.solved(runs), "SAT", ""))
    sat, unsat = np.asarray(answers == "SAT"), np.asarray(answers == "UNSAT")
    share = sat.sum() / max(1, (sat | unsat).sum())
    by_answer = {}
    for answer, own, part in (("SAT", sat, share), ("UNSAT", unsat, 1 - share)):
        if own.any():  # A censored run of unknown answer is shared between the two.
            weights = own + part * ~(sat | unsat)
            by_answer[answer] = _distribution(runs[weights > 0], cost, weights[weights > 0])
    return _schedule(by_answer, float(share) if prior is None else prior, restart_cost)


def _schedule(
    by_answer: dict[str, Distribution], prior: float, restart_cost: float
) -> dict[str, Any]:
    sat, unsat = by_answer.get("SAT"), by_answer.get("UNSAT")
    cutoffs = schedule(sat, unsat, prior, restart_cost=restart_cost) if by_answer else []
    usable = [math.ceil(cutoff) for cutoff in cutoffs] + [_FOR_GOOD] * (
        len(cutoffs) < SCHEDULE_LENGTH
    )
    return {"prior": prior, "schedule": cutoffs, "restart_schedule": usable}


def _about_portfolio(
    groups: dict[str, pd.DataFrame], cost: str, budget: float | None
) -> dict[str, Any]:
    ceiling = costs.ceiling(pd.concat(groups.values()), cost)
    # Between solvers, a run that did not finish never would: it must not pass for a quick one.
    found = {
        name: Distribution.of(
            np.where(costs.solved(runs), numbers(runs, cost), ceiling), costs.solved(runs)
        )
        for name, runs in groups.items()
    }
    best, second, *_ = sorted(found, key=lambda k: costs.penalised(groups[k], cost, ceiling).mean())
    lead = speed(Pairs.of(groups[best], groups[second]), cost)
    budget = budget or found[best].mean or 1
    parts, chance = best_split(list(found.values()), budget)
    return {
        "best_solver": best,
        "runner_up": second,
        "lead": _interval(lead) | {"timed_apart": lead.timed_apart},
        "portfolio": {
            "budget": budget,
            "split": dict(zip(found, parts, strict=True)),
            "chance": chance,
            "chance_alone": max(1 - float(own.above(budget)) for own in found.values()),
        },
    }


def about_prediction(
    predicted: Prediction, cost: str, prior: float | None, restart_cost: float
) -> dict[str, Any]:
    def quantiles(found: Distribution) -> dict[str, float]:
        return {
            f"{share:.0%}": float(found.quantile(share)) for share in (0.1, 0.25, 0.5, 0.75, 0.9)
        }

    overall, chance = predicted.overall, predicted.sat_chance
    cutoff, with_restarts = overall.best_cutoff() or (None, None)
    return {
        "cost": cost,
        "scope": "prediction",
        "sat_chance": chance.value,
        "sat_chance_interval": [chance.low, chance.high],
        "quantiles": quantiles(overall),
        "quantiles_by_answer": {key: quantiles(own) for key, own in predicted.by_answer.items()},
        "mean": overall.mean if overall.is_whole else None,
        "optimal_cutoff": cutoff,
        "mean_with_restarts": with_restarts,
        "tail_index": None,
        "first_restart": first_restart(overall, restart_cost),
        **_schedule(predicted.by_answer, chance.value if prior is None else prior, restart_cost),
        "parallel_gain_at_most": {str(copies): parallel_gain(overall, copies) for copies in COPIES},
        "outside_map": bool(predicted.outside),
        "warnings": [f"the instance lies outside the map: {how}" for how in predicted.outside],
    }


def as_json(value: Any) -> Any:
    """JSON has no NaN or infinity, and a whole number reads better without its point."""
    if isinstance(value, dict):
        return {key: as_json(item) for key, item in value.items()}
    if isinstance(value, list):
        return list(map(as_json, value))
    if isinstance(value, np.generic):
        return as_json(value.item())
    if isinstance(value, float):
        value = float(f"{value:.12g}")
        return None if not math.isfinite(value) else int(value) if value.is_integer() else value
    return value
