"""A clause's LBD, or glue: the number of decision levels among its literals."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sat_experiments._jit import Ints, kernel

from ...common.literals import variable

if TYPE_CHECKING:
    from ..state import State


@kernel
def count_levels(state: State, clause: Ints) -> int:
    state.stamp += 1
    count = 0
    for literal in clause:
        level = state.levels[variable(literal)]
        count += state.level_stamps[level] != state.stamp
        state.level_stamps[level] = state.stamp
    return count
