"""The techniques, in order. If several are due, the first one runs first."""

from collections.abc import Iterator
from pkgutil import resolve_name
from typing import Any

from ..interface import Task
from .core.constants import NEVER
from .core.jobs import search_ticks
from .state import State
from .technique import Technique

_ORDER = (
    "invariants:InvariantCheck",
    "hooks.guide:Guide",
    "simplify.pigeonhole:Pigeonhole",
    "simplify.matching:Matching",
    "simplify.gauss:Gauss",
    "heuristics.lucky:Lucky",
    "heuristics.darts_before:EarlyDarts",
    # It starts from the formula as given, so nothing may rewrite that first.
    "simplify.minisat.steps:MinisatPreprocessing",
    "simplify.symmetry.breaking:Symmetry",
    "simplify.inprocess:Inprocessing",  # It lists each literal's occurrences, for the next four.
    "simplify.congruence:Congruence",
    "simplify.sweep:Sweep",
    "simplify.elimination:Elimination",
    "simplify.addition:Addition",
    "heuristics.darts_before:Darts",
    "heuristics.darts_during:LaterDarts",
    "heuristics.mode_switch:ModeSwitch",
    "heuristics.rephase:Rephasing",
    "heuristics.walk:Walk",  # Part of rephasing.
    "simplify.vivify:Vivification",
    "heuristics.tier_reduction:TierReduction",
)
SCHEDULE: tuple[type[Technique], ...] = tuple(
    resolve_name(f"{__package__}.{own}") for own in _ORDER
)


def techniques_on(
    options: Any, keep_models: bool = False, proving: bool = False
) -> list[type[Technique]]:
    wanted = [k for k in SCHEDULE if k.is_on(options) and (k.keeps_models or not keep_models)]
    wanted = [kind for kind in wanted if kind.writes_proof or not proving]
    hosts = {kind.part_of for kind in wanted}
    on = [kind for kind in SCHEDULE if kind in (hosts if kind.needs_passes else wanted)]
    return [kind for kind in on if kind.part_of in (None, *on)]


def attach_techniques(state: State, task: Task, options: Any, keep_models: bool) -> None:
    """They then grow with the state, and are copied with it."""
    kinds = techniques_on(options, keep_models, task.proof is not None)
    made = {kind: kind.new(task, options) for kind in kinds}
    for kind, technique in made.items():
        (made[kind.part_of] if kind.part_of else state)._attached.append(technique)
    for technique in made.values():
        technique.set_up(state)


def next_job(state: State) -> Iterator[int] | None:
    """The work of the first technique that is due. The alarms are set for those before it."""
    state.conflict_alarm = state.tick_alarm = NEVER
    for technique in (own for own in state._attached if isinstance(own, Technique)):
        if technique.before_search or not state.before_search:
            conflicts, ticks = technique.due_at(state)
            if state.conflicts >= conflicts or search_ticks(state) >= ticks:
                return technique.counted_run(state)
            state.conflict_alarm = min(state.conflict_alarm, conflicts)
            state.tick_alarm = min(state.tick_alarm, ticks)
    return None
