"""Sequences of cutoffs, for any solver that restarts."""

from typing import Annotated

from pydantic import Field

from sat_experiments._jit import Ints, kernel
from sat_experiments._support.options import MAX_INT

Cutoffs = tuple[Annotated[int, Field(ge=1, le=MAX_INT)], ...]


@kernel
def luby_term(index: int) -> int:
    """Luby, Sinclair and Zuckerman's 1, 1, 2, 1, 1, 2, 4, ..., counted from 0."""
    length, term = 1, 1  # Of the shortest run that ends in a new power of two and holds `index`.
    while length <= min(index, MAX_INT):
        length, term = 2 * length + 1, 2 * term
    while length > 1 and length - 1 != index:
        length, term = length >> 1, term >> 1
        if index >= length:
            index -= length
    return term


@kernel
def scheduled(schedule: Ints, index: int, growth: float) -> float:
    """The given cutoffs in turn. Past the last they grow, so that the search stays complete."""
    last = len(schedule) - 1
    return schedule[min(index, last)] * growth ** max(0, index - last)
