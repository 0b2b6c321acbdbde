"""Random streams that a seed fixes for good."""

import hashlib

import numpy as np
from numpy.typing import NDArray

from .errors import SatxError
from .options import MAX_INT


def check_seed(seed: int) -> None:
    if not isinstance(seed, int | np.integer) or not 0 <= seed <= MAX_INT:
        raise SatxError(f"a seed is a whole number from 0 to 2^62, not {seed!r}")


def seeded(seed: int, *purpose: object) -> np.random.RandomState:
    """An independent stream for each seed and purpose.

    NumPy freezes the streams of RandomState, but may change those of its newer Generator.
    """
    digest = hashlib.sha256(" ".join(map(str, (seed, *purpose))).encode()).digest()
    return np.random.RandomState(np.frombuffer(digest, dtype="<u4"))


def random_words(count: int, seed: int, purpose: str) -> NDArray[np.int64]:
    """For every run's own needs. Starting a RandomState takes longer than a tiny run."""
    return np.frombuffer(hashlib.shake_128(f"{seed} {purpose}".encode()).digest(8 * count), "<i8")


def permutation(count: int, seed: int, purpose: str) -> NDArray[np.intp]:
    return np.argsort(random_words(count, seed, purpose))
