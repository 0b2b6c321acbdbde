"""A tuning's outcome in words. Its folder holds the held-out runs, and the search's findings."""

import math
from typing import Any

from sat_experiments._support.errors import counted
from sat_experiments._support.options import as_text
from sat_experiments.analysis import costs
from sat_experiments.analysis.bootstrap import Estimate
from sat_experiments.analysis.compare import Pairs, par2_speed
from sat_experiments.store.reading import Experiment

from .formats import interval
from .style import label_of

_METHODS = {
    "model": "chosen by a model",
    "random": "drawn at random",
    "one-at-a-time": "one option at a time",
}


def findings_in(experiment: Experiment) -> dict[str, Any] | None:
    """A merged folder may have runs that the tuner has seen, so it has none."""
    return None if "origin" in experiment.config else experiment.config.get("tuning")


def winners_speed(experiment: Experiment) -> Estimate:
    runs, cost = experiment.runs, experiment.config["tuning"]["cost"]
    pairs = Pairs.with_baseline(runs[runs["label"] == "tuned"], runs)
    return par2_speed(pairs, cost, costs.ceiling(runs, cost)) if len(pairs.ours) else Estimate()


def value_at_start(findings: dict[str, Any], option: str) -> str:
    if option not in findings["start"]:
        return "the program's default"
    return as_text(findings["start"][option]) or "none"


def changes(findings: dict[str, Any]) -> list[str]:
    return [
        f"{name}: {as_text(findings['winner'][name]) or 'none'} "
        f"(it started at {value_at_start(findings, name)})"
        for name in findings["options"]
        if name in findings["winner"]
    ]


def effort(findings: dict[str, Any]) -> str:
    settings, method = counted(len(findings["tried"]), "setting"), _METHODS[findings["method"]]
    trials, instances = (
        counted(findings["trials"], "run"),
        counted(findings["instances"], "instance"),
    )
    capped = f" It stopped {findings['capped']:,} of those runs early." * bool(findings["capped"])
    return f"The tuner tried {settings}, {method}, in {trials} on {instances}.{capped}"


def verdict(experiment: Experiment) -> str:
    findings, speed = experiment.config["tuning"], winners_speed(experiment)
    start = findings["start"]
    if all(name in start and start[name] == own for name, own in findings["winner"].items()):
        return "The tuning gained nothing: no setting beat the start on the training instances."
    held_out = counted(experiment.runs["instance"].nunique(), "instance")
    measured = (
        f"On {held_out} that the tuner never saw, the winner has {interval(speed)} times the "
        f"start's speed, by PAR-2 in {label_of(findings['cost'])}."
    )
    if math.isnan(speed.low):
        return f"The held-out runs are too few to show a gain. {measured}"
    if speed.low > 1:
        return f"The tuning found a better setting. {measured}"
    if speed.high < 1:
        return f"The tuning gained nothing, and its winner is slower than the start. {measured}"
    advice = "Keep the start, or tune again with more instances and runs."
    return f"The tuning gained nothing that can be told from chance. {measured} {advice}"


def account(experiment: Experiment) -> list[str]:
    """The paragraphs that open the report of a tuning."""
    if (findings := findings_in(experiment)) is None:
        return []
    winner = f"The winner has {'; '.join(changes(findings))}." * bool(findings["winner"])
    elsewhere = "The command satx export --all lists them. The runs below are the held-out ones."
    return [own for own in (verdict(experiment), winner, f"{effort(findings)} {elsewhere}") if own]
