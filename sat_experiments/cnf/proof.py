"""Writing DRAT proofs as text."""

from typing import BinaryIO

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sat_experiments._support.text import PathLike

from .proof_reader import DELETE, read_steps
from .shuffle import Renaming


class ProofWriter:
    """Takes steps over the solver's variables, and writes them over the original formula's."""

    def __init__(self, file: BinaryIO, to_original: Renaming) -> None:
        self._file = file
        self._names = to_original.names
        self._name_variables(np.arange(0))

    def _name_variables(self, added: NDArray[np.integer]) -> None:
        """A proof may bring in variables of its own, which keep their numbers."""
        self._names = np.append(self._names, added).astype(np.int32)
        self._variables = variables = len(self._names) - 1
        # Looking each literal's text up is several times faster than formatting it.
        numbers = Renaming(self._names)(np.arange(-variables, variables + 1))
        words = np.char.add(numbers.astype(f"S{len(str(variables)) + 1}"), b" ")
        words[variables] = b"0\n"
        self._words = np.concatenate((np.array([b"d "]), words))

    def copy_from(self, path: PathLike) -> None:
        """Write the steps of another solver's proof file."""
        for steps in read_steps(path):
            self.write(steps)

    def write(self, steps: ArrayLike) -> None:
        """Write whole steps: signed literals, then 0; a deletion starts with DELETE."""
        numbers = np.asarray(steps, np.int64)
        if (beyond := np.abs(numbers[numbers != DELETE]).max(initial=0) - self._variables) > 0:
            # Doubling keeps the cost low for a proof that adds a few variables at a time.
            self._name_variables(np.arange(max(beyond, self._variables)) + self._variables + 1)
        index = np.maximum(numbers + self._variables + 1, 0)
        self._file.write(self._words[index].tobytes().translate(None, b"\0"))
