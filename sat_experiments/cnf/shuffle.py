"""Permuting a formula, so that a deterministic solver has a distribution of run times."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sat_experiments._support.seeds import permutation

from .formula import Formula


@dataclass(frozen=True)
class Renaming:
    """Variable v becomes `names[v]`; `names[0]` is 0."""

    names: NDArray[np.int32]

    @classmethod
    def identity(cls, variables: int) -> "Renaming":
        return cls(np.arange(variables + 1, dtype=np.int32))

    def __call__(self, literals: ArrayLike) -> NDArray[np.int32]:
        given = np.asarray(literals, np.int32)
        renamed: NDArray[np.int32] = np.sign(given) * self.names[np.abs(given)]
        return renamed

    def inverse(self) -> "Renaming":
        names = np.empty_like(self.names)
        names[self.names] = np.arange(len(names))
        return Renaming(names)


def shuffled(formula: Formula, seed: int) -> tuple[Formula, Renaming]:
    """Permute the variables and the clauses. Seed 0 leaves the formula as written."""
    if seed == 0:
        return formula, Renaming.identity(formula.variables)
    names = permutation(formula.variables, seed, "variables") + 1
    rename = Renaming(np.append(0, names).astype(np.int32))
    order = permutation(len(formula), seed, "clauses")
    sizes = np.diff(formula.offsets)[order]
    offsets = np.append(0, np.cumsum(sizes))
    source = np.repeat(formula.offsets[order] - offsets[:-1], sizes) + np.arange(offsets[-1])
    return Formula(formula.variables, rename(formula.literals[source]), offsets), rename
