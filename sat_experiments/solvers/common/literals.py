"""Literals inside kernels: variable v, counted from 0, is 2v, and its negation 2v + 1."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sat_experiments._jit import Ints, kernel

TRUE, UNASSIGNED, FALSE = 1, 0, -1
NO_LITERAL = -1


@kernel
def variable(literal: int) -> int:
    return literal >> 1


@kernel
def negation(literal: int) -> int:
    return literal ^ 1


@kernel
def positive(var: int) -> int:
    return 2 * var


@kernel
def with_value(var: int, value: int) -> int:
    """The literal that is true when the variable has this value."""
    return 2 * var + (value == FALSE)


@kernel
def value_of(literal: int) -> int:
    """The value of its variable that makes the literal true."""
    return 1 - 2 * (literal & 1)


@kernel
def to_dimacs(literal: int) -> int:
    return -(variable(literal) + 1) if literal & 1 else variable(literal) + 1


@kernel
def from_dimacs(number: int) -> int:
    return 2 * (abs(number) - 1) + (number < 0)


def all_from_dimacs(numbers: ArrayLike) -> NDArray[np.int32]:
    given = np.asarray(numbers, np.int32)
    literals: NDArray[np.int32] = 2 * (np.abs(given) - 1) + (given < 0)
    return literals


def model_of(values: Ints) -> list[int]:
    """The model in a vector of values by literal. Unassigned variables are false."""
    true = np.asarray(values)[::2] == TRUE
    numbers = np.arange(1, len(true) + 1)
    model: list[int] = np.where(true, numbers, -numbers).tolist()
    return model
