"""Choosing the clauses that a reduction deletes. A key has its clause in the low 32 bits."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from sat_experiments._jit import kernel

from ...common.sorting import partition
from ..core.collect import delete_clause, implied_variable
from ..hooks.calls import ask_keep

if TYPE_CHECKING:
    from ..state import State


@kernel
def delete_lowest(state: State, count: int, doomed: int) -> None:
    """Of the first `count` keys. Reasons stay."""
    if state.hooks.keep and doomed:
        rank_by_keep(state, count, doomed)
    partition(state.keys[:count], doomed)
    for key in state.keys[:doomed]:
        if implied_variable(state, key & 0xFFFFFFFF) < 0:
            delete_clause(state, key & 0xFFFFFFFF)


@kernel
def rank_by_keep(state: State, count: int, doomed: int) -> None:
    """A key has no room for a whole float, so it says only on which side of the cut that lies."""
    keys, worths, spare = (
        state.keys,
        state.keys[count : 2 * count],
        state.keys[2 * count : 3 * count],
    )
    for i in range(count):
        worths[i] = spare[i] = in_order(ask_keep(state, keys[i] & 0xFFFFFFFF))
    partition(spare, doomed)
    cut = spare[0]
    for worth in spare[:doomed]:
        cut = max(cut, worth)
    for i in range(count):
        keys[i] = (int(worths[i] >= cut) + int(worths[i] > cut)) << 32 | keys[i] & 0xFFFFFFFF


@kernel
def in_order(number: float) -> int:
    """Integers that sort as the floats do."""
    bits = int(np.float64(abs(number)).view(np.int64))
    return bits if number > 0 else -bits
