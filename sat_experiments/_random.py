"""Random streams that a seed fixes for good."""

import hashlib

import numpy as np

from ._errors import SatxError
from ._options import MAX_INT


def check_seed(seed: int) -> None:
    if not isinstance(seed, int | np.integer) or not 0 <= seed <= MAX_INT:
        raise SatxError(f"a seed is a whole number from 0 to 2^62, not {seed!r}")


def seeded(seed: int, *purpose: object) -> np.random.RandomState:
    """An independent stream for each seed and purpose.

    NumPy freezes the streams of RandomState, but may change those of its newer Generator.
    """
    digest = hashlib.sha256(" ".join(map(str, (seed, *purpose))).encode()).digest()
    return np.random.RandomState(np.frombuffer(digest, dtype="<u4"))
