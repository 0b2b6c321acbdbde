"""From trials to stored runs, and from their results to costs."""

import json
import math
import random
from dataclasses import replace
from decimal import ROUND_CEILING, Context

from sat_experiments._support.errors import SatxError
from sat_experiments.config.axes import with_settings
from sat_experiments.config.keys import Limits
from sat_experiments.config.plan import Job, Plan
from sat_experiments.config.sources import Source
from sat_experiments.config.tuning.options import TuneOptions
from sat_experiments.config.tuning.target import Target
from sat_experiments.config.variants import Variant, expand_variants
from sat_experiments.runner.trials import Trials
from sat_experiments.solvers.interface import SOLVED, Result

from .history import Candidate, Cost
from .racing import Trial

Case = tuple[Source, int, int]  # With the instance's seed and the run's.

_LIMIT_OF = {"cpu_seconds": "time", "wall_seconds": "wall", "conflicts": "conflicts"}
# The least caps on time. A solver that does not watch the clock is slow to stop.
_LEAST_SECONDS, _LEAST_SECONDS_TO_KILL = 0.05, 0.5
_MOST_CASES = 100_000


def limit_on(cost: str, limits: Limits) -> float:
    own = getattr(limits, _LIMIT_OF.get(cost, ""), None)
    return float(own or (cost == "wall_seconds" and limits.time) or math.inf)


def cases_of(plan: Plan, seed: int) -> list[Case]:
    """In a random order, in which every instance comes once before any comes again."""
    dice, cases = random.Random(f"cases {seed}"), list[Case]()
    instances = [(source, own) for source in plan.sources for own in source.seeds[:_MOST_CASES]]
    for run_seed in plan.config.seed_list[: max(1, _MOST_CASES // len(instances))]:
        cases += [(*own, run_seed) for own in dice.sample(instances, len(instances))]
    return cases


class Measurer:
    """The plan has the training instances, and the variant that the search starts from."""

    def __init__(self, target: Target, options: TuneOptions, plan: Plan, trials: Trials) -> None:
        self._target, self._options, self._plan, self._trials = target, options, plan, trials
        self.cases = cases_of(plan, options.seed)
        self.deadline = math.inf
        self.spared_seconds = 0.0  # No new setting starts so near to the deadline.
        self.failures: list[Result] = []  # Of all but the start, until one of those has a finish.
        self.has_solved = self.has_other_solved = False
        self._variants: dict[Candidate, Variant] = {}
        # Two settings can come to the same options, and then share their runs.
        self._by_options = {_identity(plan.variants[0]): plan.variants[0]}
        self._answers: dict[tuple[str, int], tuple[str, Candidate]] = {}

    def __call__(self, trials: list[Trial]) -> list[Cost | None]:
        jobs = list(map(self._job, trials))
        different = {(job.variant.name, t.case): job for job, t in zip(jobs, trials, strict=True)}
        # Later races could fill a gap in an old setting's runs, and a replay would then go on here.
        spared = self.spared_seconds * any(not trial.candidate.costs for trial in trials)
        results = self._trials.results(list(different.values()), self.deadline - spared)
        found = dict(zip(different, zip(different.values(), results, strict=True), strict=True))
        return [
            self._cost(trial.candidate, *found[job.variant.name, trial.case])
            for job, trial in zip(jobs, trials, strict=True)
        ]

    def _job(self, trial: Trial) -> Job:
        (source, instance, seed), config = self.cases[trial.case], self._plan.config
        variant = self._variant(trial.candidate)
        return Job(source, instance, variant, seed, self._capped(variant, trial.cap), config.verify)

    def _variant(self, candidate: Candidate) -> Variant:
        if candidate not in self._variants:
            solvers = {"trial": self._target.entry(candidate.setting)}
            config = self._plan.config.model_copy(update={"solvers": solvers})
            (new,) = expand_variants(config, self._plan.document)
            if (key := _identity(new)) not in self._by_options:
                name, start = f"setting {candidate.number}", self._plan.variants[0].name
                self._by_options[key] = replace(new, name=name, baseline=start)
                self._trials.admit(self._by_options[key])
            self._variants[candidate] = self._by_options[key]
        return self._variants[candidate]

    def _capped(self, variant: Variant, cap: float) -> Limits:
        """Only a cost that a run can be stopped at has a cap."""
        limits, name = self._plan.config.limits, _LIMIT_OF.get(self._options.cost)
        if name is None or math.isinf(cap) or not self._options.capping:
            return limits
        if name == "conflicts" and "conflict_limit" not in variant.features:
            return limits
        least = _LEAST_SECONDS if "interruption" in variant.features else _LEAST_SECONDS_TO_KILL
        # With two digits there are few different limits to store.
        cap = float(Context(2, ROUND_CEILING).create_decimal(repr(max(float(cap), least))))
        cap = math.ceil(cap) if name == "conflicts" else cap
        is_lower = cap < limit_on(self._options.cost, limits)
        return limits.model_copy(update={name: cap}) if is_lower else limits

    def _cost(self, candidate: Candidate, job: Job, result: Result | None) -> Cost | None:
        if result is None:
            return None
        self._check_answer(candidate, job, result)
        cost, is_solved = self._options.cost, result.status in SOLVED
        value = getattr(result, cost) if cost in _FIELDS else result.statistics.get(cost)
        self.has_solved |= is_solved
        self.has_other_solved |= is_solved and candidate.number > 0
        if not self.has_other_solved and (candidate.number > 0 or not self.has_solved):
            self.failures.append(result)
        if is_solved:
            if not isinstance(value, int | float) or math.isnan(value):
                raise SatxError(f"the solver reports no {cost}; give tune another cost")
            return Cost(value, "solved")
        cap = limit_on(cost, job.limits)
        if cost == "conflicts":
            is_stopped = result.status == "LIMIT" and (value is None or value >= cap)
        else:
            is_stopped = result.status == "TIMEOUT"
        if is_stopped and cap < limit_on(cost, self._plan.config.limits):
            return Cost(cap, "capped")
        return Cost(value if isinstance(value, int | float) else 0, "unsolved")

    def _check_answer(self, candidate: Candidate, job: Job, result: Result) -> None:
        """A setting that gives up with a false UNSAT would otherwise win every race."""
        source, fault = job.source, result.detail * (result.status == "WRONG")
        if result.status in ("SAT", "UNSAT"):
            key = source.key, job.instance_seed
            answer, other = self._answers.setdefault(key, (result.status, candidate))
            if source.expected not in (None, result.status):
                fault = f"it answered {result.status}, but the instance is {source.expected}"
            elif answer != result.status:
                fault = f"it answered {result.status}, but {self._name(other)} answered {answer}"
        if fault or result.status == "WRONG":
            instance = f"{source.name}#{job.instance_seed}" if source.generator else source.name
            raise SatxError(f"a WRONG answer on {instance}, by {self._name(candidate)}: {fault}")

    def _name(self, candidate: Candidate) -> str:
        return with_settings(self._target.label, candidate.setting)


_FIELDS = ("cpu_seconds", "wall_seconds", "conflicts", "decisions", "propagations", "restarts")


def _identity(variant: Variant) -> str:
    return json.dumps(variant.options._identity(), sort_keys=True)
