"""How often a study of some design would show a gain that is not there."""

from dataclasses import dataclass

import numpy as np

STUDIES = 1000


@dataclass(frozen=True)
class Design:
    """A curve of `points`. The reader picks out its best stretch of `window` neighbours."""

    points: int
    window: int
    instances: int  # For each point.
    seeds: int
    baseline_seeds: int  # 1 if the baseline repeats itself.


def best_stretches(ours: np.ndarray, theirs: np.ndarray, design: Design) -> dict[str, np.ndarray]:
    """By statistic: the best stretch's speed in each of many studies where both sides are alike.

    The paired costs give the model: a cost is its instance's level times a noise, whose logarithm
    is that of a pair's ratio, less the mean of those, shared between the two sides.
    """
    random, logs = np.random.RandomState(0), np.log(ours / theirs)
    noise = (logs - logs.mean()) / np.sqrt(2)
    noises, levels = np.exp(np.append(noise, -noise)), np.sqrt(ours * theirs)
    shape, found = (design.points, design.instances), []
    for _ in range(STUDIES):
        level = random.choice(levels, (*shape, 1))
        own = level * random.choice(noises, (*shape, design.seeds))
        baseline = level * random.choice(noises, (*shape, design.baseline_seeds))
        curves = (
            baseline.mean(axis=(1, 2)) / own.mean(axis=(1, 2)),
            (baseline.mean(axis=2) * (1 / own).mean(axis=2)).mean(axis=1),
        )
        window = np.ones(design.window) / design.window
        found.append([np.convolve(curve, window, "valid").max() for curve in curves])
    return dict(zip(("mean-speed", "paired-speed"), np.transpose(found), strict=True))
