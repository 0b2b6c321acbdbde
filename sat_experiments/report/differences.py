"""Whether each variant differs from its baseline, in words, for a config that asks nothing else."""

import math

from sat_experiments.analysis import costs
from sat_experiments.analysis.bootstrap import Estimate
from sat_experiments.analysis.compare import Pairs, par2_speed
from sat_experiments.store.reading import Experiment

from .formats import interval
from .verdicts import named_data

_TIME = "cpu_seconds"
_MOST_VARIANTS = 10  # A table says more about a larger sweep.


def differences(experiment: Experiment) -> list[str]:
    config, everything = experiment.config, experiment.runs
    if any(map(config.get, ("claims", "figures", "tuning", "stale"))):  # It says what to look at.
        return []
    if len(experiment.variants) > _MOST_VARIANTS:
        return []
    if len(everything) < experiment.planned:  # Quick runs end first, which would flatter some.
        return []
    data, ceiling, found = named_data(experiment), costs.ceiling(everything, _TIME), []
    for name, runs in data.variants():
        pairs = Pairs.with_baseline(runs, everything)
        if runs["baseline"].iloc[0] != runs["variant"].iloc[0] and len(pairs.ours):
            speed = par2_speed(pairs, _TIME, ceiling)
            found.append(_sentence(name, data.name_of(pairs.theirs), speed))
    return found


def _sentence(name: str, baseline: str, speed: Estimate) -> str:
    if math.isnan(speed.low) or speed.timed_apart or speed.low <= 1 <= speed.high:
        finding = f"The runs cannot tell whether {name} is faster or slower than {baseline}."
    else:
        finding = f"The solver {name} is {'faster' if speed.low > 1 else 'slower'} than {baseline}."
    return f"{finding} Its speed, by PAR-2 in CPU time, is {interval(speed)}."
