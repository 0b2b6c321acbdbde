"""Clause reduction by LBD.

The core tier stays for good, the middle tier as long as it is used, and the rest for one round.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Self

from sat_experiments._jit import kernel
from sat_experiments._support.options import Options, option

from ...interface import Task
from ..core.clauses import (
    LEARNT,
    following,
    has_flag,
    lbd,
    literals,
    reprieves,
    set_lbd,
    set_reprieves,
    size,
)
from ..core.collect import collect_garbage, implied_variable
from ..core.constants import NEVER
from ..core.lbd import count_levels
from ..core.technique import Technique
from .ranking import delete_lowest

if TYPE_CHECKING:
    from ..options import CdclOptions
    from ..state import State


class TierOptions(Options):
    tiers: bool = option(False, "Reduce learnt clauses by LBD, in three tiers, not by activity.")
    tier_core: int = option(2, "Clauses up to this LBD stay for good.", ge=0)
    tier_middle: int = option(6, "Clauses up to this LBD stay while used, and are vivified.", ge=0)
    tier_interval: int = option(500, "Reduction n comes after this × √n conflicts.", ge=1, le=10**9)


class Tiers(Technique):
    enabled: bool
    core_lbd: int
    middle_lbd: int
    interval: int
    count: int
    next_reduction: int

    @classmethod
    def new(cls, task: Task, options: CdclOptions) -> Self:
        return cls(
            enabled=options.tiers,
            core_lbd=options.tier_core,
            middle_lbd=options.tier_middle,
            interval=options.tier_interval,
            next_reduction=options.tier_interval if options.reduce and options.tiers else NEVER,
        )


@kernel
def note_use(state: State, clause: int) -> None:
    """A learnt clause took part in a conflict. It may have become better since it was learnt."""
    if lbd(state, clause) > state.tiers.core_lbd:
        set_lbd(
            state, clause, min(lbd(state, clause), count_levels(state, literals(state, clause)))
        )
        grant_reprieve(state, clause)


@kernel
def grant_reprieve(state: State, clause: int) -> None:
    set_reprieves(state, clause, 2 if lbd(state, clause) <= state.tiers.middle_lbd else 1)


@kernel
def tier_reduction_due(state: State) -> bool:
    return state.conflicts >= state.tiers.next_reduction


@kernel
def reduce_tiers(state: State) -> None:
    """Of the clauses with no reprieve left, keep the quarter of lowest LBD and length."""
    tiers, keys = state.tiers, state.keys
    count = clause = 0
    while clause < state.arena_size:
        if has_flag(state, clause, LEARNT) and is_expendable(state, clause):
            if reprieves(state, clause):
                set_reprieves(state, clause, reprieves(state, clause) - 1)
            elif implied_variable(state, clause) < 0:
                badness = min(lbd(state, clause), 0x7FFF) << 16 | min(size(state, clause), 0xFFFF)
                keys[count] = (0x7FFFFFFF - badness) << 32 | clause
                count += 1
        clause = following(state, clause)
    delete_lowest(state, count, 3 * count // 4)
    collect_garbage(state)
    tiers.count += 1
    interval = tiers.interval * math.sqrt(tiers.count + 1)
    tiers.next_reduction = state.conflicts + int(interval)


@kernel
def is_expendable(state: State, clause: int) -> bool:
    return size(state, clause) > 2 and lbd(state, clause) > state.tiers.core_lbd
