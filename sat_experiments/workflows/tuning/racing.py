"""Racing challengers against the best setting so far, as in SMAC (Hutter and others, 2011).

The challengers run on 1, 2, 4 and so on of the cases that the best setting has run. Any that falls
behind is dropped, and a run is capped once it has surely put its setting behind. One that is ahead
after all the cases takes the lead. Each step waits for all its runs, so the same costs give the
same tuning, and a tuning that was interrupted finds its way again from the stored runs.

A model learns more from many settings with few runs each than from whole races. So it *scouts*:
its challengers stop after two cases, and only now and then do its favourites race for the lead.
"""

import math
import random
from collections.abc import Callable
from typing import NamedTuple

from .challengers import Challengers
from .history import Candidate, Cost, History

_FEWEST_CASES = 3
_DEPTH = 1.2  # Times the root of the trials so far: the cases that a whole race has.
_TOLERANCE = 0.2  # How far behind, as a logarithm, a challenger may be after one case.
_CAP = 2  # Times the cost at which a challenger is dropped. The model learns from the margin.
_MOST_IDLE_RACES = 50
_SCOUTED_CASES = 2
_SCOUTING = 6  # Times the cases of a whole race: the trials between two races of favourites.


class Trial(NamedTuple):
    candidate: Candidate
    case: int
    cap: float


class Racing:
    """`measure` gives each trial's cost, or None if the time for it has run out."""

    def __init__(
        self,
        history: History,
        measure: Callable[[list[Trial]], list[Cost | None]],
        cases: int,
        most_trials: float,
        seed: int,
    ) -> None:
        self._history, self._measure = history, measure
        self._cases, self._most_trials = cases, most_trials
        self._dice = random.Random(f"racing {seed}")
        self._least_depth = _FEWEST_CASES
        self._is_over = False

    def scout(self, challengers: Challengers, count: int, after_race: Callable[[], None]) -> None:
        """Until only enough of the budget is left for `run` to race the model's favourites."""
        history, whole = self._history, self._most_trials
        last_race = history.trials

        def challenge(depth: int) -> None:
            nonlocal last_race
            if history.trials - last_race >= _SCOUTING * depth:
                self._race(challengers.favourites(history), depth, depth)
                last_race = history.trials
            else:
                chosen = self._chosen(challengers, count)
                are_new = not any(own.costs for own in chosen)
                self._race(chosen, depth, min(depth, _SCOUTED_CASES) if are_new else depth)

        self._most_trials -= 2 * self._depth_after(whole)
        self._repeat(challenge, after_race)
        self._most_trials, self._is_over = whole, False

    def run(self, challengers: Challengers, count: int, after_race: Callable[[], None]) -> None:
        """Until the budget is spent, or the space has nothing left to tell."""
        favourites = challengers.favourites(self._history)

        def challenge(depth: int) -> None:
            self._race(favourites or self._chosen(challengers, count), depth, depth)
            favourites.clear()

        self._repeat(challenge, after_race)

    def _repeat(self, challenge: Callable[[int], None], after_race: Callable[[], None]) -> None:
        history, idle = self._history, 0
        while not self._is_over and idle < _MOST_IDLE_RACES:
            before, depth = history.trials, self._depth_after(history.trials)
            if self._complete([history.best], list(range(depth)), math.inf):
                challenge(depth)
            after_race()
            idle = 0 if history.trials > before else idle + 1
            self._least_depth = max(self._least_depth, depth + bool(idle))

    def _chosen(self, challengers: Challengers, count: int) -> list[Candidate]:
        settings = challengers.choose(count, self._history, self._cases)
        return [self._history.candidate(own) for own in settings]

    def _depth_after(self, trials: float) -> int:
        return int(min(max(self._least_depth, _DEPTH * math.sqrt(trials)), self._cases))

    def _race(self, challengers: list[Candidate], depth: int, length: int) -> None:
        """On `length` of the first `depth` cases. Only a race on them all can change the lead."""
        history, best = self._history, self._history.best
        alive = [own for own in challengers if own is not best]
        order, size = self._dice.sample(range(depth), length), 0
        while alive and size < length:
            cases = order[: (size := min(length, 2 * size or 1))]
            tolerance = math.exp(_TOLERANCE * math.sqrt(1 / size - 1 / depth))
            alive = self._affordable(alive, cases, order)
            if not self._complete(alive, cases, _CAP * tolerance * history.total(best, cases)):
                return
            bound = tolerance * history.total(best, cases)  # A run may have raised the penalty.
            totals = {own: history.total(own, cases) for own in alive}
            alive = sorted((own for own in alive if totals[own] <= bound), key=totals.__getitem__)
            alive = [own for own in alive if own.has_finished(cases)]
        if (
            alive
            and length == depth
            and history.total(alive[0], order) < history.total(best, order)
        ):
            history.lead(alive[0])

    def _affordable(
        self, alive: list[Candidate], cases: list[int], whole: list[int]
    ) -> list[Candidate]:
        """Near the end of the budget, only so many go on that the first can still finish."""
        left = self._most_trials - self._history.trials
        left -= sum(case not in alive[0].costs for case in whole)
        if left < 0:
            self._is_over = True
            return []
        for place, own in enumerate(alive[1:], 1):
            if (left := left - sum(case not in own.costs for case in cases)) < 0:
                return alive[:place]
        return alive

    def _complete(self, candidates: list[Candidate], cases: list[int], most: float) -> bool:
        """Run them on these cases, but none for more than a total of `most`. False at the end."""
        history, trials = self._history, []
        for own in candidates:
            if (spent := history.total(own, cases)) <= most / _CAP:  # Otherwise it has lost.
                trials += [
                    Trial(own, case, most - spent + history.total(own, [case]))
                    for case in cases
                    if not own.has_finished([case])
                ]
        trials.sort(key=lambda trial: trial.case)  # A worker keeps its latest instance.
        self._is_over |= history.trials + len(trials) > self._most_trials
        if self._is_over:
            return False
        for trial, cost in zip(trials, self._measure(trials), strict=True):
            if cost is None:
                self._is_over = True
            else:
                history.add(trial.candidate, trial.case, cost)
        return not self._is_over
