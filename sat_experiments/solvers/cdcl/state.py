"""Everything that the search remembers. Each part is declared in its own file."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, get_type_hints

import numpy as np

from sat_experiments._jit import Int8s, Int32s, Int64s, Lifetime, Struct, UInt32s, vector

from ..common.literals import UNASSIGNED
from ..common.randomness import Random, new_random
from ..common.sorting import sort_room
from ..interface import Task
from ..trace import BLOCK, COLUMNS
from .core.clauses import HEADER
from .core.constants import NEVER
from .core.given import Given
from .core.part import Part
from .core.proof import ClauseLog, Log, ProofLog
from .core.sizes import Room, per_level, per_literal, per_variable
from .core.watches import STRIDE, pool_length
from .heuristics.darts import DartState
from .heuristics.modes import Modes
from .heuristics.phases import Phases
from .heuristics.reduce import Reduction
from .heuristics.tiers import Tiers
from .heuristics.vmtf import Queue
from .heuristics.vsids import Scores
from .hooks.calls import Hooks
from .restarts.restart import Restarts
from .simplify.extend import Extension
from .simplify.level_zero import LevelZero
from .simplify.occurrences import Occurrences

if TYPE_CHECKING:
    from .options import CdclOptions


class State(Struct):
    _room: Room
    variables: int
    refuted: bool  # The empty clause follows, whatever the assumptions.
    random: Random
    schedule_scale: float
    in_job: bool
    job_started: int  # In ticks, as are the next two.
    job_limit: int
    job_ticks: int  # Spent on all jobs but searching.
    hurried: bool  # A job must end as soon as it can.
    job_words: int  # What one step of this job may add to the arena, beyond the usual.
    job_variables: int  # The variables that it may add.
    before_search: bool  # Only preprocessing and darts have run so far.
    conflict_alarm: int  # When a technique may next be due.
    tick_alarm: int

    given: Given

    # The assignment.
    values: Int8s = vector(per_literal, fill=UNASSIGNED)
    levels: Int32s = vector(per_variable, fill=0)
    reasons: Int32s = vector(per_variable, fill=0)
    trail: Int32s = vector(per_variable, used=lambda state: state.trail_size)
    trail_size: int
    propagated: int  # How much of the trail has been propagated.
    level: int
    # Where each level above 0 starts on the trail.
    level_starts: Int32s = vector(per_level, used=lambda state: state.level)
    assumptions: Int32s = vector(lambda room: room.assumptions)
    assumption_count: int
    frozen: Int8s = vector(per_variable, fill=0)  # These must not be eliminated.
    eliminated: Int8s = vector(per_variable, fill=0)
    eliminated_count: int
    model: Int8s = vector(per_literal, lifetime=Lifetime.SCRATCH)  # With the eliminated variables.

    # The clauses.
    arena: Int32s = vector(lambda room: room.arena, used=lambda state: state.arena_size)
    arena_size: int
    problem_clauses: int
    learnt_clauses: int
    watches: Int64s = vector(pool_length, used=lambda state: state.watches_size)
    watches_size: int
    watch_lists: UInt32s = vector(lambda room: STRIDE * per_literal(room), fill=0)
    keeps_births: bool
    births: Int64s = vector(  # By position // HEADER: when a clause was learnt.
        lambda room: room.arena // HEADER + 1,
        used=lambda state: state.arena_size // HEADER + 1,
        when="keeps_births",
    )
    keys: Int64s = vector(  # Room to rank clauses or variables.
        lambda room: sort_room(room.arena // HEADER + room.variables),
        lifetime=Lifetime.SCRATCH,
        used=lambda state: state.keys_size,
    )
    keys_size: int  # How many keys a job holds from one of its steps to the next.

    # Conflict analysis.
    learnt: Int32s = vector(per_level, lifetime=Lifetime.SCRATCH)  # The clause being built.
    learnt_size: int
    marks: Int8s = vector(per_variable, fill=0, lifetime=Lifetime.SCRATCH)
    marked: Int32s = vector(per_variable, lifetime=Lifetime.SCRATCH)
    marked_size: int
    stack: Int32s = vector(per_literal, lifetime=Lifetime.SCRATCH)
    level_stamps: Int64s = vector(per_level, fill=0)
    stamp: int
    minimize: bool
    bump_reasons: bool
    bump_reasons_focused: bool

    # Heuristics.
    scores: Scores
    queue: Queue
    random_decisions: float
    phases: Phases
    modes: Modes
    restarts: Restarts
    reduction: Reduction
    tiers: Tiers
    darts: DartState
    hooks: Hooks

    # Simplification.
    level_zero: LevelZero
    occurrences: Occurrences
    extension: Extension

    # Output.
    proof: ProofLog
    units_logged: int
    # If other searches share the proof, only learnt clauses longer than this are ours to delete.
    shared_length: int
    exports: ClauseLog
    export_length: int
    trace: Log

    calls: int  # In incremental use.
    conflicts: int
    decisions: int
    propagations: int
    ticks: int  # A rough measure of work that is the same on every machine.
    conflict_limit: int
    propagation_limit: int
    decision_limit: int
    tick_limit: int
    deadline: float  # In the process's CPU time.
    until_look: int  # At the clock.
    # Over all conflicts, for best-first search.
    trail_total: int
    trail_highest: int
    level_highest: int
    length_total: int


_PARTS = {
    name: kind
    for name, kind in get_type_hints(State).items()
    if isinstance(kind, type) and issubclass(kind, Part)
}


def new_state(task: Task, options: CdclOptions) -> State:
    """It has no variables yet."""
    state = State(
        random=new_random(task.seed, "cdcl"),
        schedule_scale=options.schedule_scale,
        keeps_births=options.has("keep"),
        minimize=options.minimize,
        bump_reasons=options.bump_reasons,
        bump_reasons_focused=options.bump_reasons_focused,
        random_decisions=options.random_decisions,
        proof=ProofLog(enabled=task.proof is not None),
        exports=ClauseLog(),
        trace=Log(),
        propagation_limit=NEVER,
        decision_limit=NEVER,
        deadline=math.inf,
        before_search=True,
        **{name: kind.new(task, options) for name, kind in _PARTS.items()},
    )
    state._room = Room()
    if task.trace:
        state.trace = Log(enabled=True, words=np.empty(BLOCK * len(COLUMNS), np.int32))
    return state
