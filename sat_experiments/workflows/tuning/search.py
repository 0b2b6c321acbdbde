"""The methods `model` and `random`, which race their challengers in the same way."""

import hashlib
import json
import math
import random
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from threadpoolctl import threadpool_limits
from tqdm import tqdm

from sat_experiments._support.errors import SatxError
from sat_experiments.config.tuning.options import DEFAULT_RUNS
from sat_experiments.config.tuning.space import Setting
from sat_experiments.config.tuning.target import Target
from sat_experiments.runner.trials import open_trials

from .challengers import Challengers
from .failure import NoWinnerError
from .findings import Findings, findings_of
from .history import History
from .measuring import Measurer, limit_on
from .racing import Racing, Trial
from .setup import Setup

# With no finish among so many trials, a search gives up.
_MOST_ERRORS, _MOST_UNSOLVED = 12, 100
_AFTER_SCOUTING = 0.2  # Of a budget of time. It must hold a whole race.


def search(setup: Setup, uses_model: bool) -> Findings:
    target, options = setup.target, setup.options
    history = History(limit_on(options.cost, setup.plan.config.limits))
    history.lead(history.candidate(_first_setting(target)))
    most = options.runs or (math.inf if options.budget else DEFAULT_RUNS)
    challengers = Challengers(target.space, target.allows, uses_model, options.seed)
    bar = tqdm(
        desc=f"tuning {target.label}",
        total=None if math.isinf(most) else most,
        unit=" trials",
        mininterval=0.2 if sys.stderr.isatty() else 60,
        disable=not setup.progress,
    )

    def after_race() -> None:
        bar.update(history.trials - bar.n)
        errors = [own.status == "ERROR" for own in measure.failures]
        is_broken = len(errors) >= _MOST_ERRORS and all(errors) and not measure.has_other_solved
        if is_broken or (history.trials >= _MOST_UNSOLVED and not measure.has_solved):
            raise _no_winner(measure)

    with bar, _one_thread(), _measuring(setup, history.best.setting) as measure:
        racing = Racing(history, measure, len(measure.cases), most, options.seed)
        if uses_model:
            measure.spared_seconds = _AFTER_SCOUTING * (options.budget or 0)
            racing.scout(challengers, options.challengers, after_race)
            measure.spared_seconds = 0
        racing.run(challengers, options.challengers, after_race)
    if len(tried := history.tried) < 2:
        is_stuck = tried and len(history.best.costs) == len(measure.cases) < most / 2
        if not is_stuck or options.budget:
            raise SatxError("the budget was spent before a second setting had run; raise it")
    only_errors = measure.failures and all(own.status == "ERROR" for own in measure.failures)
    if not measure.has_solved or (only_errors and not measure.has_other_solved):
        raise _no_winner(measure)
    return findings_of(history, target.space)


def runs_without_arguments(setup: Setup) -> bool:
    """Whether a program can be left to its own defaults. It takes one trial to find out."""
    start = History(math.inf).candidate({})
    with _measuring(setup, {}, is_search=False) as measure:
        measure([Trial(start, 0, math.inf)])
    return not any(result.status == "ERROR" for result in measure.failures)


def _first_setting(target: Target) -> Setting:
    """The default, or else as near to it as the space allows."""
    space, dice = target.space, random.Random(0)
    nearest = space.completed({})
    first = space.applying({name: nearest[name] for name in nearest if name in space.defaults})
    for setting in (first, *(space.sample(dice) for _ in range(1000))):
        if target.allows(setting):
            return setting
    target.read(first)  # The solver may know why.
    raise SatxError("the space forbids every setting that was drawn from it")


@contextmanager
def _one_thread() -> Iterator[None]:
    """More threads for the model would disturb the trials' times, and could change its sums."""
    import scipy.linalg  # noqa: F401  Only libraries that are loaded get the limit.

    with threadpool_limits(1):
        yield


@contextmanager
def _measuring(setup: Setup, first: Setting, is_search: bool = True) -> Iterator[Measurer]:
    plan, options = setup.plan_for({"start": setup.target.entry(first)}), setup.options
    # A search that is resumed has less of its time left. Any other starts with all of it.
    about = setup.config.model_dump(include={"instances", "solvers", "seeds", "limits"})
    about |= options.model_dump(exclude={"runs", "budget"}) | {"at": setup.target.space.dimensions}
    fingerprint = hashlib.sha256(json.dumps(about, default=str).encode()).hexdigest()[:16]
    plan = replace(plan, notes={"search": fingerprint} if is_search else {})
    with open_trials(plan, setup.folder, setup.kept, setup.scheduler, setup.retry_failed) as trials:
        measure = Measurer(setup.target, options, plan, trials)
        if options.budget and is_search:
            left = options.budget - trials.store.seconds_before(fingerprint)
            measure.deadline = time.monotonic() + left
        yield measure


def _no_winner(measure: Measurer) -> NoWinnerError:
    where = "with any setting" + " but the default" * measure.has_solved
    return NoWinnerError(where, ((own.status, own.detail) for own in measure.failures))
