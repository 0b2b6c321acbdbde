"""Dividing the search space into cubes: each fixes the same few variables in its own way."""

from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from sat_experiments._support.seeds import permutation

from ..interface import Task
from .options import BfsOptions


def split_variables(task: Task, options: BfsOptions) -> tuple[int, ...]:
    formula = task.formula
    if options.split == "random":
        order = permutation(formula.variables, task.seed, "split")
    else:
        counts = np.bincount(np.abs(formula.literals), minlength=formula.variables + 1)[1:]
        order = np.argsort(-counts, kind="stable")
    return tuple((order[: options.split_variables] + 1).tolist())


def cubes(variables: Sequence[int]) -> Iterator[tuple[int, ...]]:
    return product(*((-variable, variable) for variable in variables))


def closing_lemmas(variables: Sequence[int]) -> Iterator[list[int]]:
    """Once every cube is refuted, these proof steps merge them in pairs, up to the empty clause."""
    for depth in reversed(range(len(variables))):
        for cube in cubes(variables[:depth]):
            yield [*(-literal for literal in cube), 0]
