"""SAT sweeping (Biere, Fazekas, Fleury and Froleyks, 2024): find the units and equivalences that
the clauses near a variable imply.

The models of an environment refute most candidates, and its solver proves the rest. A merge makes
its neighbours the next to be swept, so it also closes congruences, over gates of any kind.
"""

from collections.abc import Iterator

from sat_experiments._jit import (
    Int32s,
    counter,
    kernel,
    vector,
)
from sat_experiments._support.options import option

from ...common.literals import variable
from ..core.clauses import following
from ..core.constants import NEVER, READY, RUNNING
from ..core.marks import clear_marks
from ..core.room import make_room
from ..core.sizes import per_variable
from ..core.trail import is_free
from ..state import State
from ..technique import Technique, plain_state, stepwise, until_ready
from .environment import MOST_VARIABLES, MOST_WORDS, Environment, gather
from .equivalences import examine
from .inprocess import Inprocessing
from .occurrences import reclaim_pool
from .rewriting import propagate_unit
from .substitute import substitute
from .subsume import SubsumeOptions, Subsumption, subsume_with

UNLISTED = -1


class SweepOptions(SubsumeOptions):
    sweep: bool = option(False, "Merge equivalent variables, found by SAT sweeping.")
    sweep_effort: float = option(0.1, "Its ticks, as a share of the search's.", ge=0, le=1000)
    sweep_first_effort: int = option(
        5, "Its ticks before the search, for each word of the clauses.", ge=0, le=10**6
    )
    sweep_reward: int = option(
        100_000,
        "More ticks for each merge or unit, so it goes on while it succeeds.",
        ge=0,
        le=10**9,
    )
    sweep_later_calls: float = option(
        0.2,
        "After a first incremental call, its most ticks with rewards, as a share.",
        ge=0,
        le=1000,
    )
    sweep_variables: int = option(
        64, "The variables of an environment. Each pass doubles them.", ge=2, le=MOST_VARIABLES
    )
    sweep_depth: int = option(3, "The most clauses from its centre to its rim.", ge=1, le=100)
    sweep_repeat_pass: int = option(4, "Around a merge it looks no further than this pass.", ge=0)
    sweep_solver_effort: int = option(
        300, "The ticks for one environment, for each word of its clauses.", ge=0, le=10**6
    )


class Sweep(Technique):
    name = "sweep"
    switches = ("sweep",)
    part_of = Inprocessing
    rewrites = is_random = True

    options: SweepOptions
    environments: int = counter("The environments that it examined.")
    merged: int = counter("The variables that it replaced by an equivalent one.")
    units: int = counter("The units that it found.")
    subsumption: Subsumption
    environment: Environment
    effort: int  # Ticks left in this phase.
    last_tick: int  # Of this phase, whatever its rewards.
    pass_count: int  # Over all variables. Each pass looks further.
    next: int
    left: int  # Variables that this phase may yet visit in turn.
    swept: Int32s = vector(per_variable, fill=0)  # The passes that have covered each variable.
    # A linked list of the variables whose neighbourhood has changed, which are swept first.
    next_changed: Int32s = vector(per_variable, fill=UNLISTED)
    first_changed: int
    last_changed: int
    changed_count: int
    cursor: int  # The next new clause to try as a subsumer.

    def set_up(self, state: State) -> None:
        small = plain_state(self._task.seed, modes=True)
        small.proof.enabled = state.proof.enabled
        make_room(small, 2 * MOST_WORDS, variables=MOST_VARIABLES, assumptions=2)
        self.environment = Environment(solver=small, effort=self.options.sweep_solver_effort)
        self.subsumption = Subsumption(options=self.options)

    def run(self, state: State) -> Iterator[int]:
        options, lists = self.options, state.occurrences
        share = int(options.sweep_effort * lists.searched)
        if lists.is_first_phase:
            share = options.sweep_first_effort * state.arena_size
        self.effort = min(self.effort, 0) + share  # It repays what it overspent.
        # One long search can repay a costly sweep, but many short ones seldom do.
        most = int(options.sweep_later_calls * lists.searched) if state.calls > 1 else NEVER // 2
        self.last_tick = state.ticks + most
        self.left, self.cursor = state.variables, state.arena_size
        state.job_words = 3 * MOST_WORDS  # Half as many words go to the proof.
        yield from until_ready(sweep_step, state, self)
        state.job_words = 0


@kernel
def has_work(sweep: Sweep) -> bool:
    return sweep.environment.found_size > 0 or (
        sweep.effort > 0 and sweep.left + sweep.changed_count > 0
    )


@stepwise
def sweep_step(state: State, sweep: Sweep) -> int:
    reclaim_pool(state)
    if state.propagated < state.trail_size:
        propagate_unit(state)
        return RUNNING
    if state.hurried or state.ticks > sweep.last_tick:
        sweep.effort = min(sweep.effort, 0)
    if not has_work(sweep):
        return READY
    near, before = sweep.environment, state.ticks
    state.ticks += 1
    if near.found_size:
        near.found_size -= 2
        merge(state, sweep, near.found[near.found_size], near.found[near.found_size + 1])
    elif sweep.cursor < state.arena_size:  # Merging leaves many clauses twice.
        subsume_with(state, sweep.subsumption, sweep.cursor)
        sweep.cursor = following(state, sweep.cursor)
    elif sweep.changed_count:
        var = sweep.first_changed
        sweep.first_changed, sweep.next_changed[var] = sweep.next_changed[var], UNLISTED
        sweep.changed_count -= 1
        sweep_around(state, sweep, var, min(sweep.pass_count, sweep.options.sweep_repeat_pass))
    else:
        if sweep.swept[sweep.next] <= sweep.pass_count:
            sweep_around(state, sweep, sweep.next, sweep.pass_count)
        sweep.left -= 1
        sweep.next = (sweep.next + 1) % state.variables
        sweep.pass_count += sweep.next == 0
    sweep.effort -= state.ticks - before
    state.job_limit += state.ticks - before  # Elimination's share stays its own.
    if not has_work(sweep):
        sweep.left = sweep.effort = min(sweep.effort, 0)
    return RUNNING


@kernel
def merge(state: State, sweep: Sweep, old: int, new: int) -> None:
    if state.frozen[variable(old)]:
        old, new = new, old
    if is_free(state, variable(old)) and is_free(state, variable(new)):
        substitute(state, old, new)
        sweep.merged += 1
        sweep.effort += sweep.options.sweep_reward
        note_change(sweep, variable(new))


@kernel
def note_change(sweep: Sweep, var: int) -> None:
    if sweep.next_changed[var] != UNLISTED:
        return
    if sweep.changed_count:
        sweep.next_changed[sweep.last_changed] = var
    else:
        sweep.first_changed = var
    sweep.last_changed = sweep.next_changed[var] = var
    sweep.changed_count += 1


@kernel
def sweep_around(state: State, sweep: Sweep, centre: int, passes: int) -> None:
    if not is_free(state, centre):
        return
    options = sweep.options
    most = min(MOST_VARIABLES, options.sweep_variables << min(11, passes))
    inner = gather(state, centre, min(passes + 1, options.sweep_depth), most)
    for var in state.marked[:inner]:
        sweep.swept[var] = max(sweep.swept[var], passes + 1)
    units = examine(state, sweep.environment)
    sweep.environments += 1
    sweep.units += units
    sweep.effort += options.sweep_reward * units
    clear_marks(state)
