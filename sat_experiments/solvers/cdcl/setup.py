"""From options to a fresh state. A technique that is off gets no memory."""

import math

import numpy as np

from ..common.literals import FALSE, TRUE, all_from_dimacs
from ..common.randomness import new_random
from ..common.sorting import sort_room
from ..interface import Task
from ..trace import BLOCK, COLUMNS
from .core.watches import STRIDE
from .heuristics import rephase, walk
from .heuristics.darts import POLARITIES
from .heuristics.vmtf import new_queue
from .heuristics.vsids import new_scores
from .options import CdclOptions
from .restarts.signals import MEMORY, SIGNALS, Search
from .restarts.window import new_window
from .simplify import vivify
from .state import (
    NEVER,
    Darts,
    Elimination,
    Log,
    Modes,
    Phases,
    Reduction,
    Restarts,
    State,
    Vivification,
    Walk,
)


def new_state(task: Task, options: CdclOptions) -> State:
    variables = task.formula.variables
    state = State(
        variables=variables,
        random=new_random(task.seed, "cdcl"),
        schedule_scale=options.schedule_scale,
        values=np.zeros(2 * variables, np.int8),
        levels=np.zeros(variables, np.int32),
        reasons=np.zeros(variables, np.int32),
        trail=np.empty(variables, np.int32),
        eliminated=np.zeros(variables, np.int8),
        watch_lists=np.zeros(2 * variables * STRIDE, np.uint32),
        learnt=np.empty(variables + 1, np.int32),
        marks=np.zeros(variables, np.int8),
        marked=np.empty(variables, np.int32),
        stack=np.empty(2 * variables, np.int32),
        minimize=options.minimize,
        bump_reasons=options.bump_reasons,
        scores=new_scores(variables, options.variable_decay),
        queue=new_queue(variables * options.modes),
        random_decisions=options.random_decisions,
        phases=_phases(variables, options),
        modes=Modes(
            alternate=options.modes, focused=options.modes, stable_interval=options.stable_interval
        ),
        restarts=new_restarts(variables, len(task.formula), options),
        reduction=_reduction(options),
        darts=_darts(variables, options),
        walk=_walk(variables * options.walk, options),
        vivification=_vivification(variables * options.vivify, options),
        elimination=_elimination(variables, options),
        proof=Log(enabled=task.proof is not None),
        exports=Log(),
        trace=Log(),
    )
    if task.trace:
        state.trace = Log(enabled=True, words=np.empty(BLOCK * len(COLUMNS), np.int32))
    set_assumptions(state, task.assumptions)
    return state


def set_assumptions(state: State, assumptions: tuple[int, ...]) -> None:
    """At level 0 only, and on no variable that is eliminated."""
    state.assumptions = all_from_dimacs(assumptions)
    levels = state.variables + len(assumptions) + 1  # One that is already true takes a level too.
    state.level_starts = np.empty(levels, np.int32)
    state.level_stamps = np.zeros(levels, np.int64)
    freeze(state, assumptions)


def freeze(state: State, numbers: tuple[int, ...]) -> None:
    """Keep these variables from being eliminated."""
    np.asarray(state.elimination.frozen)[[abs(number) - 1 for number in numbers]] = True


def new_restarts(variables: int, clauses: int, options: CdclOptions) -> Restarts:
    search = Search(
        variables=variables,
        clauses=clauses,
        window=new_window(options.restart_window),
        short_window=new_window(options.restart_short_window),
        long_window=new_window(options.restart_block_window),
        memory=np.zeros(MEMORY),
        interval=options.restart_interval,
        growth=options.restart_growth,
        outer=options.restart_outer,
        ratio=options.restart_ratio,
        repeats=options.restart_repeats,
        floor=options.restart_floor,
        variance=options.restart_variance,
        margin=options.restart_margin,
        block_after=options.restart_block_after,
        block_margin=options.restart_block_margin,
        agility_limit=options.restart_agility,
        fast_average=options.restart_fast_average,
        slow_average=options.restart_slow_average,
        schedule=options.restart_schedule,
        parameters=options.restart_parameters,
        signal_index=SIGNALS.index(options.restart_signal),
        clears_window=options.restart_clears_window,
    )
    return Restarts(
        policy=options.policy_address(),
        search=search,
        reuse_trail=options.reuse_trail,
        track_agility=options.track_agility,
        agility_decay=options.restart_agility_decay,
    )


def _first_at(conflicts: int, enabled: bool, options: CdclOptions) -> int:
    return math.ceil(conflicts * options.schedule_scale) if enabled else NEVER


def _phases(variables: int, options: CdclOptions) -> Phases:
    initial = TRUE if options.initial_phase else FALSE
    return Phases(
        saving=options.phase_saving,
        initial=initial,
        saved=np.full(variables, initial, np.int8),
        targeting=options.target_phases,
        target=np.zeros(variables * options.target_phases, np.int8),
        best=np.zeros(variables * options.rephase, np.int8),
        next_rephase=_first_at(rephase.INTERVAL, options.rephase, options),
    )


def _reduction(options: CdclOptions) -> Reduction:
    return Reduction(
        fraction=options.learnt_fraction if options.reduce and not options.tiers else math.inf,
        growth=options.learnt_growth,
        increment=1,
        decay=1 if options.tiers else options.clause_decay,
        tiers=options.tiers,
        core_lbd=options.tier_core,
        middle_lbd=options.tier_middle,
        tier_interval=options.tier_interval,
        next_reduction=options.tier_interval if options.reduce and options.tiers else NEVER,
    )


def _darts(variables: int, options: CdclOptions) -> Darts:
    return Darts(
        wanted=options.darts,
        order=np.arange(variables if options.darts else 0, dtype=np.int32),
        polarity=POLARITIES.index(options.dart_polarity),
        bump=options.dart_bump,
        save_phases=options.dart_save_phases,
        decisions_only=options.dart_clause == "decisions",
        deletable=options.dart_deletable,
        raise_limit=options.dart_raises_limit,
    )


def _walk(variables: int, options: CdclOptions) -> Walk:
    return Walk(
        enabled=options.walk,
        true=np.zeros(2 * variables, np.int8),
        flips=np.empty(variables, np.int32),
        weights=np.empty(walk.WEIGHTS),
    )


def _vivification(variables: int, options: CdclOptions) -> Vivification:
    return Vivification(
        next_round=_first_at(vivify.INTERVAL, options.vivify, options),
        counts=np.zeros(2 * variables, np.int32),
        order=np.empty(sort_room(variables), np.int64),
    )


def _elimination(variables: int, options: CdclOptions) -> Elimination:
    enabled = options.eliminate or options.subsume
    return Elimination(
        eliminate=options.eliminate,
        subsume=options.subsume,
        repeat=options.inprocess,
        next_phase=0 if enabled else NEVER,
        added=np.zeros(variables * enabled, np.int32),
        touched=np.ones(variables * enabled, np.int8),
        frozen=np.zeros(variables, np.int8),
    )
