"""A model of a solver's cost by its setting, fitted to the trials of a tuning.

Instances differ far more than settings do, so each run's logarithm is first split into an effect
of its setting and one of its instance. A capped run counts as what it would be expected to cost,
given that this is above its cap (Schmee and Hahn, 1979). The settings' effects are then fitted by
a Gaussian process, in which a setting with few runs borrows from those near it.
"""

import math
from collections.abc import Callable

import numpy as np
from scipy.optimize import minimize
from scipy.stats import norm
from sklearn.gaussian_process import GaussianProcessRegressor
from sklearn.gaussian_process.kernels import ConstantKernel, Kernel, Matern, WhiteKernel

_LEAST_NOISE = 0.02
_MISFIT = 0.02  # The usual share of the effects' variance that no smooth function explains.
_GROWTH = 1.3  # The kernel is learnt anew once there are so many times the settings.
_MOST_TO_LEARN_FROM = 200


def effects(
    settings: np.ndarray, instances: np.ndarray, logs: np.ndarray, capped: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Each setting's effect and its variance. Runs name their settings by numbers from 0 up."""
    instances = np.unique(instances, return_inverse=True)[1]
    runs, on_instance = np.bincount(settings), np.bincount(instances)
    freedom = max(1, len(logs) - len(runs) - len(on_instance) + 3)
    own, filled = np.zeros(len(runs)), logs
    for step in range(1, 21):
        hardness = (np.bincount(instances, filled - own[settings]) / on_instance)[instances]
        own = np.bincount(settings, filled - hardness) / (runs + 0.3)  # Shrunk, so that it settles.
        fitted = own[settings] + hardness
        noise = max(_LEAST_NOISE, np.sqrt(((filled - fitted) ** 2).sum() / freedom))
        if step % 5 == 0 and capped.any():
            cap = (logs - fitted) / noise
            excess = np.exp(norm.logpdf(cap) - norm.logsf(cap))
            filled = np.where(capped, fitted + noise * excess, logs)
    return np.bincount(settings, filled - hardness) / runs, noise**2 / runs


class Surrogate:
    """A row of `places` is a setting, as numbers from 0 to 1.

    Finding how much each option matters is slow, so a model can take that from an `earlier` one.
    """

    _kernel: Kernel
    _learnt_from: int  # Settings.

    def __init__(
        self,
        places: np.ndarray,
        effect: np.ndarray,
        variance: np.ndarray,
        earlier: "Surrogate | None" = None,
    ) -> None:
        self._middle, self._scale = effect.mean(), max(effect.std(), _LEAST_NOISE)
        data = places, (effect - self._middle) / self._scale, variance / self._scale**2
        if earlier and len(places) < _GROWTH * earlier._learnt_from:
            self._kernel, self._learnt_from = earlier._kernel, earlier._learnt_from
        else:
            step = math.ceil(len(places) / _MOST_TO_LEARN_FROM)
            self._kernel = _likeliest_kernel(*(own[::step] for own in data))
            self._learnt_from = len(places)
        process = GaussianProcessRegressor(self._kernel, alpha=data[2], optimizer=None)
        self._process = process.fit(*data[:2])

    def predict(self, places: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The effects, and how unsure the model is of them."""
        mean, spread = self._process.predict(places, return_std=True)
        unsure = np.sqrt(np.maximum(spread**2 - self._kernel.k2.noise_level, 0))
        return self._middle + self._scale * mean, self._scale * unsure


def _likeliest_kernel(places: np.ndarray, effect: np.ndarray, variance: np.ndarray) -> Kernel:
    """With many options, each is expected to matter little (Hvarfner and others, 2024)."""
    options = places.shape[1]
    smooth = ConstantKernel() * Matern(np.full(options, math.sqrt(options) / 2), nu=2.5)
    kernel = smooth + ConstantKernel(1, "fixed") + WhiteKernel(_MISFIT)

    def most_probable(
        misfit: Callable[[np.ndarray], tuple[float, np.ndarray]],
        usual: np.ndarray,
        bounds: np.ndarray,
    ) -> tuple[np.ndarray, float]:
        def with_prior(logs: np.ndarray) -> tuple[float, np.ndarray]:
            value, slope = misfit(logs)
            return value + ((logs - usual) ** 2).sum() / 2, slope + logs - usual

        found = minimize(with_prior, usual, jac=True, bounds=bounds, options={"maxiter": 15})
        return found.x, found.fun

    process = GaussianProcessRegressor(kernel, alpha=variance, optimizer=most_probable)
    return process.fit(places, effect).kernel_


def softened(effect: np.ndarray) -> np.ndarray:
    """For a search, all poor settings are alike, and must not bend the model elsewhere."""
    good, middling = np.quantile(effect, [0.05, 0.5])
    far, scale = np.maximum(effect - middling, 0), max(middling - good, _LEAST_NOISE)
    return np.asarray(np.minimum(effect, middling) + scale * np.log1p(far / scale))
