"""What the solvers that backtrack without learning have in common: the trail, cutoffs, running."""

import math
from collections.abc import Callable
from typing import Any, Literal, Self

import numpy as np
from pydantic import model_validator

from sat_experiments._jit import Int8s, Int32s, Int64s, Struct, kernel
from sat_experiments._support.options import option

from ..interface import Result, SolverOptions, Status, Task
from .cutoffs import Cutoffs, luby_term, scheduled
from .literals import FALSE, TRUE, UNASSIGNED, negation
from .randomness import Random, below, new_random

# Why a search returns, and the two ways in which it goes on from a dead end.
PAUSED, SATISFIABLE, UNSATISFIABLE, AT_LIMIT, RESTART, BACKTRACK = range(6)
_POLICIES = ("fixed", "geometric", "luby", "schedule")
FIXED, GEOMETRIC, LUBY, SCHEDULE = range(4)
_TICKS_PER_SLICE = 2_000_000


class BacktrackingOptions(SolverOptions):
    randomize: bool = option(True, "Break ties at random. Off, the first best choice is taken.")
    equivalence: float = option(
        0, "H: scores within this percentage of the best tie.", ge=0, le=100
    )
    cutoff: int | None = option(None, "Restart after this many backtracks. Empty: never.", ge=1)
    restart: Literal["fixed", "geometric", "luby", "schedule", "none"] = option(
        "fixed", "How one cutoff follows another. geometric and luby start at `cutoff`, or at 100."
    )
    restart_schedule: Cutoffs = option((), "schedule: the cutoffs.")
    restart_growth: float = option(1.5, "The factor of a cutoff that grows.", ge=1)
    complete: bool = option(True, "A fixed cutoff or a schedule grows in the end.")
    grow_after: int = option(100, "Restarts before a fixed cutoff grows.", ge=0)

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.restart == "schedule") != bool(self.restart_schedule):
            raise ValueError("restart: schedule and restart_schedule go together")
        return self


class Run(Struct):
    """The counters and limits of one run, over all its tries."""

    random: Random
    randomize: bool
    equivalence: float
    policy: int
    cutoffs: Int64s
    growth: float
    grow_after: int
    cutoff: float
    since_restart: int

    backtracks: int
    decisions: int
    propagations: int
    restarts: int
    ticks: int
    backtrack_limit: int
    tick_limit: int


def new_run(task: Task, options: BacktrackingOptions) -> Run:
    never = options.restart == "none" or (options.restart == "fixed" and options.cutoff is None)
    cutoffs = options.restart_schedule or (options.cutoff or 100,)
    grows = options.complete or options.restart == "geometric"
    return Run(
        random=new_random(task.seed, "backtracking"),
        randomize=options.randomize,
        equivalence=options.equivalence / 100,
        policy=FIXED if never else _POLICIES.index(options.restart),
        cutoffs=cutoffs,
        growth=options.restart_growth if grows else 1,
        grow_after=options.grow_after,
        cutoff=math.inf if never else cutoffs[0],
        backtrack_limit=task.conflict_limit or 2**62,
    )


class Backtracker(Struct):
    """The start of each such solver's state."""

    run: Run
    values: Int8s  # By literal.
    trail: Int32s
    trail_size: int
    started: bool
    failed: bool  # The present node is a dead end.
    depth: int  # Decisions whose other value is still to try.
    saved_trail: Int32s  # Where each of them is on the trail.

    def __init__(self, run: Run, variables: int, /, **fields: Any) -> None:
        super().__init__(
            run=run,
            values=np.zeros(2 * variables, np.int8),
            trail=np.empty(variables, np.int32),
            saved_trail=np.empty(variables, np.int32),
            **fields,
        )


@kernel
def assign(state: Backtracker, literal: int) -> None:
    state.values[literal], state.values[negation(literal)] = TRUE, FALSE
    state.trail[state.trail_size] = literal
    state.trail_size += 1


@kernel
def unassign_from(state: Backtracker, size: int) -> None:
    for literal in state.trail[size : state.trail_size]:
        state.values[literal] = state.values[negation(literal)] = UNASSIGNED
    state.trail_size = size


@kernel
def open_decision(state: Backtracker) -> None:
    """The next literal on the trail is a decision."""
    state.saved_trail[state.depth] = state.trail_size
    state.depth += 1
    state.run.decisions += 1


@kernel
def leave_dead_end(state: Backtracker) -> int:
    """What to do next, counted. After BACKTRACK, `depth` is that of the decision to flip."""
    run = state.run
    if state.depth == 0:
        return UNSATISFIABLE
    if run.backtracks >= run.backtrack_limit:
        return AT_LIMIT
    run.backtracks += 1  # A restart goes back too, from a dead end like any other.
    if run.since_restart + 1 > run.cutoff:  # A try that needs exactly `cutoff` still succeeds.
        count_restart(run)
        return RESTART
    run.since_restart += 1
    state.depth -= 1
    return BACKTRACK


@kernel
def count_restart(run: Run) -> None:
    run.restarts += 1
    run.since_restart = 0
    if run.policy == LUBY:
        run.cutoff = float(run.cutoffs[0]) * luby_term(run.restarts)
    else:
        held = run.grow_after if run.policy == FIXED else 0
        run.cutoff = scheduled(run.cutoffs, max(0, run.restarts - held), run.growth)


@kernel
def takes_tie(run: Run, ties: int) -> bool:
    """Whether the latest of so many equal choices replaces the one held: a uniform choice."""
    return ties == 1 or (run.randomize and below(run.random, ties) == 0)


@kernel
def coin(run: Run) -> int:
    return TRUE if below(run.random, 2) else FALSE


def drive(
    task: Task, run: Run, search: Callable[[], int], model: Callable[[], list[int]]
) -> Result:
    """Call a search kernel, slice by slice, until it answers or a limit is reached."""
    outcome = PAUSED
    with task.clock:
        while outcome == PAUSED and not task.clock.expired():
            run.tick_limit = run.ticks + _TICKS_PER_SLICE
            outcome = search()
    statuses: tuple[Status, ...] = ("TIMEOUT", "SAT", "UNSAT", "LIMIT")
    return Result(
        statuses[outcome],
        model() if outcome == SATISFIABLE else None,
        conflicts=run.backtracks,
        decisions=run.decisions,
        propagations=run.propagations,
        restarts=run.restarts,
    )
