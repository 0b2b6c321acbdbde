"""Restart advice in plain words."""

from collections.abc import Iterator
from typing import Any

from sat_experiments._support.errors import counted

from .formats import number, one_line

_HELP = {True: "Restarts help.", False: "Restarts do not help."}
_TAILS = {
    "heavy": "The tail is heavy",
    "light": "The tail is light: no heavier than an exponential, or nearly so",
    "unclear": "These runs cannot tell a heavy tail from an exponential one",
}


def in_words(advice: dict[str, Any]) -> str:
    if advice["scope"] == "prediction":
        lines = list(_prediction(advice))
    else:
        lines = []
        for own in advice.get("solvers", [advice]):
            lines += [*_solver(own, advice["cost"]), ""]
        lines += _portfolio(advice) if "solvers" in advice else []
    warnings = [w for own in (advice, *advice.get("solvers", [])) for w in own["warnings"]]
    return "\n".join(
        [*lines, *(f"Warning: {warning}." for warning in dict.fromkeys(warnings))]
    ).strip()


def _range(low: float | None, high: float | None) -> str:
    if low is None:
        return ""
    return f" (95%: {number(low)} to {'unbounded' if high is None else number(high)})"


def _solver(own: dict[str, Any], cost: str) -> Iterator[str]:
    scope = (
        "one instance"
        if own["scope"] == "instance"
        else f"an ensemble of {own['instance_count']} instances"
    )
    name = one_line(own["solver"])
    runs = counted(own["runs"], "run")
    yield f"{name}: {runs} on {scope}, {own['censored']} unfinished. Costs are in {cost}."
    yield "  " + _HELP.get(own["restarts_help"], "These runs cannot tell whether restarts help.")
    mean = (
        f"at least {number(own['mean_at_least'])}" if own["mean"] is None else number(own["mean"])
    )
    median = "hidden by unfinished runs" if own["median"] is None else number(own["median"])
    yield f"  As they ran, the mean is {mean}, and the median {median}."
    if own["optimal_cutoff"] is not None:
        gain, reliable = own["gain"], own["reliable_cutoff"]
        best = f"{number(own['optimal_cutoff'])}, for a mean of {number(own['mean_with_restarts'])}"
        if reliable not in (None, own["optimal_cutoff"]):
            best += f", but few runs met it. A safer one is {number(reliable)}"
        yield (
            f"  The best fixed cutoff is {best}: a gain of {number(gain['value'])} times"
            f"{_range(gain['low'], gain['high'])}."
        )
    index = f", with index {number(own['tail_index'])}{_range(*own['tail_index_interval'])}"
    yield f"  {_TAILS[own['tail']]}{index if own['tail'] == 'heavy' else ''}."
    yield from _criteria(own, cost)
    yield from _copies(own["parallel_gain"], own["scope"] != "instance")
    for one in own.get("instances", []):
        verdict = _HELP.get(one["restarts_help"], "Unclear.")
        cutoff, gain = number(one["reliable_cutoff"]), number(one["gain"]["value"])
        figures = f"Best cutoff {cutoff}, gain {gain}, tail {one['tail']}."
        yield f"  On {one_line(one['instance'])}: {verdict} {figures}"


def _copies(gains: dict[str, float | None], pooled: bool) -> Iterator[str]:
    """Pooled runs overstate the gain, since real copies all face one instance."""
    known = [f"{number(gain)} from {copies}" for copies, gain in gains.items() if gain]
    if known:
        yield f"  Parallel copies gain {'at most ' * pooled}{', '.join(known)}."


def _criteria(own: dict[str, Any], cost: str) -> Iterator[str]:
    first = own["first_restart"]
    rule = "never restart" if first is None else f"restart after {number(first)}"
    yield f"  First restart (criterion 1): {rule}."
    cutoffs = ", ".join(f"{cutoff:.10g}" for cutoff in own["schedule"]) or "never restart"
    yield f"  Cutoffs (criterion 2), if the chance of SAT is {number(own['prior'])}: {cutoffs}."
    if own["schedule"] and "restart_schedule" in own:
        yield f"  In a config: {{restart: schedule, restart_schedule: {own['restart_schedule']}}}"


def _portfolio(advice: dict[str, Any]) -> Iterator[str]:
    lead, split = advice["lead"], advice["portfolio"]
    best, second = one_line(advice["best_solver"]), one_line(advice["runner_up"])
    sure = "" if (lead["low"] or 0) > 1 else ", which may be chance"
    if lead["timed_apart"]:
        sure = ", which may be a change in the machine's speed, as they were not timed together"
    ahead = (
        f": {number(lead['value'])} times as fast as {second}{_range(lead['low'], lead['high'])}"
    )
    yield f"The best solver is {best}{ahead if lead['value'] else ''}{sure}."
    parts = ", ".join(
        f"{number(part)} to {one_line(name)}" for name, part in split["split"].items() if part
    )
    yield (
        f"Of a budget of {number(split['budget'])}, give {parts}. If their runs are "
        f"independent, that solves {split['chance']:.0%}; "
        f"the best solver alone solves {split['chance_alone']:.0%}."
    )


def _prediction(advice: dict[str, Any]) -> Iterator[str]:
    low, high = advice["sat_chance_interval"]
    yield f"The chance of SAT is {advice['sat_chance']:.0%} (95%: {low:.0%} to {high:.0%})."
    for name, quantiles in {
        "Overall": advice["quantiles"],
        **advice["quantiles_by_answer"],
    }.items():
        listed = ", ".join(f"{share} within {number(cost)}" for share, cost in quantiles.items())
        yield f"  {name}, in {advice['cost']}: {listed}."
    yield from _criteria(advice, advice["cost"])
    yield from _copies(advice["parallel_gain_at_most"], True)
    yield "These describe instances like this one. A restart draws a new seed, not a new instance."
