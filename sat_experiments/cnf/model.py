"""Reading a model, and checking it against a formula."""

import re
from collections.abc import Sequence

import numpy as np

from .formula import Formula
from .numbers import read_numbers


def read_model(text: str, name: str) -> list[int]:
    """A model as solvers print it: `v` lines, or bare numbers as in MiniSat's result file."""
    if printed := re.search(r'"model": *\[([^\]]*)\]', text):  # By `satx solve --json`.
        text = printed[1].replace(",", " ")
    text = re.sub(r"(?mi)^[^\S\n]*(?:[cs\x1a].*|v)", "", text)
    numbers = read_numbers(text, name, 1)
    model: list[int] = numbers[numbers != 0].tolist()
    return model


def model_fault(formula: Formula, model: Sequence[int]) -> str | None:
    """Why `model` does not satisfy the formula, or None if it does."""
    variables = formula.variables
    chosen = np.asarray(model, np.int64)
    if len(stray := chosen[(chosen == 0) | (np.abs(chosen) > variables)]):
        return f"the model has {stray[0]}, which is no literal of the formula"
    true = np.zeros(2 * variables + 1, np.bool_)  # Negative literals index from the end.
    true[chosen] = True
    if len(both := chosen[true[-chosen]]):
        return f"the model makes variable {abs(both[0])} both true and false"
    true_so_far = np.concatenate(([0], np.cumsum(true[formula.literals], dtype=np.int32)))
    if len(falsified := np.flatnonzero(np.diff(true_so_far[formula.offsets]) == 0)):
        return f"the model does not satisfy clause {falsified[0] + 1}"
    return None
