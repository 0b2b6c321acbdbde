"""Choosing the settings for the next race: at random, or where the model expects the least cost."""

import random
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING

import numpy as np

from sat_experiments.config.tuning.space import Setting, Space, key_of

from .history import Candidate, History

if TYPE_CHECKING:
    from .model import Model

_BEFORE_THE_MODEL = 48  # Settings.
_RANDOM_SHARE = 0.1  # So that a wrong model cannot hide a region for good.
_NEAR_SHARE = 0.25  # Of the settings before the model.
_DARING = 2  # The mean weight of doubt.
_FAVOURITES = 2
_MOST_DRAWS = 200


class Challengers:
    def __init__(
        self, space: Space, allows: Callable[[Setting], bool], uses_model: bool, seed: int
    ) -> None:
        self._space, self._allows, self._uses_model = space, allows, uses_model
        self._model: Model | None = None
        self._dice = random.Random(f"challengers {seed}")

    def choose(self, count: int, history: History, cases: int) -> list[Setting]:
        """New settings. Once a small space has none left, those that have cases left to run."""
        chosen: dict[str, Setting] = {}

        def take_first(settings: Iterable[Setting], again: bool = False) -> bool:
            for setting in settings:
                tried = history.candidates.get(key := key_of(setting))
                is_open = tried is None or (again and len(tried.costs) < cases)
                if is_open and key not in chosen and self._allows(setting):
                    chosen[key] = setting
                    return True
            return False

        is_ready = self._uses_model and len(history.tried) >= _BEFORE_THE_MODEL
        ranked = self._ranked(history) if is_ready else None
        for _ in range(count):
            if ranked and self._dice.random() >= _RANDOM_SHARE:
                found = take_first(next(ranked))
            else:  # A default is seldom poor, so the model learns its surroundings too.
                is_near = self._uses_model and not is_ready and self._dice.random() < _NEAR_SHARE
                found = is_near and take_first(self._near(history.best.setting, _MOST_DRAWS))
            if not (found or take_first(self._anywhere(_MOST_DRAWS))):
                take_first(self._anywhere(_MOST_DRAWS), again=True)
        return list(chosen.values())

    def favourites(self, history: History) -> list[Candidate]:
        """The tried settings, other than the best so far, from which the model expects most."""
        if not self._uses_model or len(history.tried) < 2:
            return []
        ranked = self._by_expected_cost(self._fitted(history))
        return [own for own in ranked if own is not history.best][:_FAVOURITES]

    def _fitted(self, history: History) -> "Model":
        from .model import Model

        self._model = Model(self._space, history, earlier=self._model)
        return self._model

    def _by_expected_cost(self, model: "Model") -> list[Candidate]:
        tried = list(model.measured)
        expected = model.predict([own.setting for own in tried])[0]
        return [tried[row] for row in np.argsort(expected, kind="stable")]

    def _anywhere(self, count: int) -> Iterator[Setting]:
        return (self._space.sample(self._dice) for _ in range(count))

    def _near(self, setting: Setting, count: int) -> Iterator[Setting]:
        return (self._space.neighbour(setting, self._dice) for _ in range(count))

    def _ranked(self, history: History) -> Iterator[list[Setting]]:
        """Lists with the most promising setting first. Each gives doubt another weight."""
        model = self._fitted(history)
        starts = [own.setting for own in self._by_expected_cost(model)[:5]]

        def by_promise(settings: list[Setting], daring: float) -> list[Setting]:
            expected, unsure = model.predict(settings)
            return [settings[row] for row in np.argsort(expected - daring * unsure, kind="stable")]

        while True:
            daring = self._dice.expovariate(1 / _DARING)
            pool = [*self._anywhere(30), *(new for own in starts for new in self._near(own, 8))]
            for _ in range(2):
                best = by_promise(pool, daring)[:3]
                pool = [*best, *(new for own in best for new in self._near(own, 15))]
            yield by_promise(pool, daring)
