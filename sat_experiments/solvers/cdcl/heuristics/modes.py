"""Two modes take turns (Oh, 2015).

Focused: VMTF and the restart policy, which is good at refuting. Stable: VSIDS, target phases and
rare restarts, which is good at finding models.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Self

from sat_experiments._jit import kernel
from sat_experiments._support.options import Options, option

from ...common.cutoffs import luby_term
from ...interface import Task
from ..core.jobs import search_ticks
from ..core.technique import Technique
from ..core.trail import backtrack, is_free
from .vsids import enqueue

if TYPE_CHECKING:
    from ..options import CdclOptions
    from ..state import State

FIRST_SPELL = 1000  # Conflicts.


class ModeOptions(Options):
    modes: bool = option(False, "Alternate a focused mode, run by the policy, with a stable one.")
    stable_interval: int = option(1024, "The stable mode's unit of restarts.", ge=1, le=10**9)
    stable_work: int = option(1, "Its work, as a multiple of the focused mode's.", ge=1, le=100)


class Modes(Technique):
    alternate: bool
    focused: bool
    stable: bool  # Without modes the search is neither.
    has_queue: bool  # A user's scores hold in both modes.
    queued: bool  # VMTF is the order now.
    switches: int
    unit: int  # The ticks that the first focused spell took.
    next_switch: int
    stable_work: int
    stable_interval: int
    stable_restarts: int
    next_stable_restart: int

    @classmethod
    def new(cls, task: Task, options: CdclOptions) -> Self:
        has_queue = options.modes and not options.has("rescore")
        return cls(
            alternate=options.modes,
            focused=options.modes,
            has_queue=has_queue,
            queued=has_queue,
            stable_work=options.stable_work,
            stable_interval=options.stable_interval,
        )


@kernel
def switch_due(state: State) -> bool:
    modes = state.modes
    if not modes.alternate:
        return False
    if modes.switches == 0:
        return state.restarts.search.conflicts >= FIRST_SPELL * state.schedule_scale
    return search_ticks(state) >= modes.next_switch


@kernel
def switch_mode(state: State) -> None:
    modes = state.modes
    backtrack(state, 0, True)
    if modes.switches == 0:
        modes.unit = search_ticks(state)
    modes.switches += 1
    modes.focused, modes.stable = modes.stable, modes.focused
    spell = modes.unit * (modes.switches // 2 + 1) ** 2
    modes.next_switch = search_ticks(state) + spell * (modes.stable_work if modes.stable else 1)
    modes.queued = modes.focused and modes.has_queue
    if modes.stable:
        modes.stable_restarts = 0
        modes.next_stable_restart = state.conflicts + modes.stable_interval
        for var in range(state.variables):
            if is_free(state, var):
                enqueue(state.scores, var)
    else:
        state.queue.cursor = state.queue.last


@kernel
def reluctant_doubling(state: State) -> bool:
    """The stable mode's restarts: the Luby sequence, in long units."""
    modes = state.modes
    if state.conflicts < modes.next_stable_restart:
        return False
    modes.stable_restarts += 1
    cutoff = modes.stable_interval * luby_term(modes.stable_restarts)
    modes.next_stable_restart = state.conflicts + cutoff
    return True
