"""The surrogate model, in terms of settings."""

import numpy as np

from sat_experiments.analysis.surrogate import Surrogate, effects, softened
from sat_experiments.config.tuning.space import Dimension, Setting, Space, is_number

from .history import History

_MOST_SETTINGS = 600  # The time of a fit grows with their cube.


class Model:
    """It predicts the logarithm of a setting's cost, up to a constant."""

    def __init__(
        self,
        space: Space,
        history: History,
        for_search: bool = True,
        earlier: "Model | None" = None,
    ) -> None:
        self._space = space
        tried = history.tried
        runs = [(row, *run) for row, own in enumerate(tried) for run in own.costs.items()]
        rows, cases, costs = zip(*runs, strict=True)
        values = np.array([history.counted(cost) for cost in costs])
        # A cost of 0 has no logarithm, and one near it is mostly noise.
        floor = np.median(values[values > 0]) / 100 if (values > 0).any() else 1
        capped = np.array([cost.ending == "capped" for cost in costs])
        logs = np.log(np.maximum(values, floor))
        effect, variance = effects(np.array(rows), np.array(cases), logs, capped)
        self.measured = dict(zip(tried, effect.tolist(), strict=True))  # With no model between.
        effect = softened(effect) if for_search else effect
        kept = _best_and_latest(effect)
        places = self._places([tried[row].setting for row in kept])
        self._surrogate: Surrogate = Surrogate(
            places, effect[kept], variance[kept], earlier._surrogate if earlier else None
        )

    def predict(self, settings: list[Setting]) -> tuple[np.ndarray, np.ndarray]:
        """And how unsure it is of each."""
        return self._surrogate.predict(self._places(settings))

    def _places(self, settings: list[Setting]) -> np.ndarray:
        """An option that does not apply stands at its default."""
        columns = [
            np.array([_codes(own, s.get(name, self._space.defaults.get(name))) for s in settings])
            for name, own in self._space.dimensions.items()
        ]
        return np.hstack(columns)


def _best_and_latest(effect: np.ndarray) -> np.ndarray:
    older = max(0, len(effect) - _MOST_SETTINGS // 2)
    best = np.sort(np.argsort(effect[:older], kind="stable")[: _MOST_SETTINGS // 2])
    return np.concatenate([best, np.arange(older, len(effect))])


def _is_ordered(dimension: Dimension) -> bool:
    """A long list of consecutive integers is more often a list of modes than of amounts."""
    choices = dimension.choices
    if not choices:
        return True
    if len(choices) < 4 or not all(map(is_number, choices)):
        return False
    return sorted(choices) != list(range(int(min(choices)), int(min(choices)) + len(choices)))


def _codes(dimension: Dimension, value: object) -> list[float]:
    if not _is_ordered(dimension):
        flags = [float(value == choice) for choice in dimension.choices]
        return flags[1:] if len(flags) == 2 else flags
    if not isinstance(value, int | float):
        return [0.5]
    if dimension.choices:
        ordered = sorted(dimension.choices)
        return [ordered.index(dimension.nearest(value)) / (len(ordered) - 1)]
    return [dimension.place_of(value)]
