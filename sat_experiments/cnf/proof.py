"""Writing DRAT proofs as text."""

from typing import BinaryIO

import numpy as np
from numpy.typing import ArrayLike

from .shuffle import Renaming

DELETE = -(2**31)  # In a list of steps, this opens a clause that is deleted.


class ProofWriter:
    """Takes steps over the solver's variables, and writes them over the original formula's."""

    def __init__(self, file: BinaryIO, to_original: Renaming) -> None:
        self._file = file
        self._variables = variables = len(to_original.names) - 1
        # Looking each literal's text up is several times faster than formatting it.
        numbers = to_original(np.arange(-variables, variables + 1))
        words = np.char.add(numbers.astype(f"S{len(str(variables)) + 1}"), b" ")
        words[variables] = b"0\n"
        self._words = np.concatenate((np.array([b"d "]), words))

    def write(self, steps: ArrayLike) -> None:
        """Write whole steps: signed literals, then 0; a deletion starts with DELETE."""
        index = np.maximum(np.asarray(steps, np.int64) + self._variables + 1, 0)
        self._file.write(self._words[index].tobytes().translate(None, b"\0"))
