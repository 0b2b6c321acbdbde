"""A technique is work that interrupts the search now and then, or comes before it.

Its file has its options, its state, its counters and its kernels, and `schedule.py` lists it. The
search loop only watches two alarms. When one rings, Python runs the first technique that is due. So
each technique is compiled apart, and only if it is on.
"""

from __future__ import annotations

import math
import sys
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from types import ModuleType
from typing import TYPE_CHECKING, Any, ClassVar, Self, TypeVar, get_type_hints

from sat_experiments._jit import Entry, counter, entry, kernel
from sat_experiments.cnf.formula import Formula

from ..interface import Task
from .core.constants import NEVER, PAUSED, READY, RUNNING
from .core.part import Part
from .core.pause import reason_to_pause
from .state import State, new_state

if TYPE_CHECKING:
    from .options import CdclOptions


class Technique(Part):
    """A subclass has a field `options`, whose class declares the options that it adds to cdcl."""

    switches: ClassVar[tuple[str, ...]] = ()  # It is on if one of these options is.
    in_modern: ClassVar[bool] = True  # The modern preset turns those on.
    part_of: ClassVar[Any] = None  # The technique that runs it, if it is never due itself.
    needs_passes: ClassVar[bool] = False  # It is on exactly if a technique that is part of it is.
    before_search: ClassVar[bool] = False  # It may run before the search has started, too.
    rewrites: ClassVar[bool] = False  # It can change the problem clauses before the search.
    is_random: ClassVar[bool] = False
    # If False, it may lose models of the formula, so it is left out when that can matter: under
    # assumptions, and when more clauses can follow. Clauses saved by `save_clause` lose none.
    keeps_models: ClassVar[bool] = True
    writes_proof: ClassVar[bool] = True  # If False, it is left out when a proof is asked for.
    timed_as: ClassVar[str] = ""  # The measure under which its seconds are reported, if any.

    # It is due when the conflicts, or the search's own ticks, reach one of these.
    next_conflict: int
    next_tick: int
    rounds: int = counter("The times that the technique ran.")
    ticks: int = counter("The ticks that it spent.")
    seconds: float
    _task: Task

    @classmethod
    def is_on(cls, options: Any) -> bool:
        return any(getattr(options, switch) for switch in cls.switches)

    @classmethod
    def new(cls, task: Task, options: CdclOptions) -> Self:
        technique = cls(options=options, next_conflict=NEVER, next_tick=NEVER)
        technique._task = task
        return technique

    @classmethod
    def prepare(cls) -> None:
        """Compile the entries in its file, so that no clock counts that later."""
        prepare_entries(sys.modules[cls.__module__])

    @property
    def passes(self) -> list[Technique]:
        """The techniques that are part of this one, and are on."""
        return self._attached

    def set_up(self, state: State) -> None:
        """Called once, before the formula is loaded. It should say when it is first due."""

    def due_at(self, state: State) -> tuple[int, int]:
        return self.next_conflict, self.next_tick

    def begin(self, state: State) -> None:
        """For a pass: called when the technique that it is part of starts, before any pass runs."""

    def run(self, state: State) -> Iterator[int]:
        """Do the work, and say when it is due again. It yields each reason to pause."""
        raise NotImplementedError

    def prove(self, steps: Callable[[], Iterable[list[int]]]) -> Iterator[int]:
        """Write DRAT steps from Python, off the clock, if a proof is asked for."""
        if proof := self._task.proof:
            yield PAUSED  # The steps that are still in the log come first.
            with self._task.clock.not_counting():
                for some in steps():
                    proof.write(some)

    def counted_run(self, state: State) -> Iterator[int]:
        """`run`, with its ticks counted. Those of its passes are their own."""
        self.rounds += 1
        steps, outcome = self.run(state), RUNNING
        while outcome != READY:
            before = state.ticks - sum(own.ticks for own in self.passes)
            started = self._task.clock.read() if self.timed_as else 0
            try:
                outcome = next(steps, READY)
            finally:
                self.ticks += state.ticks - sum(own.ticks for own in self.passes) - before
                self.seconds += self._task.clock.read() - started if self.timed_as else 0
            if outcome != READY:
                yield outcome

    def counter_names(self) -> dict[str, str]:
        return super().counter_names() | ({self.timed_as: "seconds"} if self.timed_as else {})


@cache
def prepare_entries(*modules: ModuleType) -> None:
    for module in modules:
        for value in vars(module).values():
            if isinstance(value, Entry):
                value.prepare()


T = TypeVar("T", bound=Technique)


def stepwise(step: Callable[[State, T], int]) -> Entry[[State, T], int]:
    """An entry that repeats a short step while that returns RUNNING. It can pause between two."""
    compiled = kernel(step)

    def steps(state: State, technique: T) -> int:
        outcome = RUNNING
        while outcome == RUNNING:
            outcome = reason_to_pause(state)
            if outcome == RUNNING:
                outcome = compiled(state, technique)
        return outcome

    # The cache goes by the module, and compiled code finds a function by its name.
    steps.__module__ = step.__module__
    steps.__name__ = steps.__qualname__ = f"{step.__name__}s"
    steps.__annotations__ = get_type_hints(step)
    return entry(steps)


def until_ready(steps: Entry[[State, T], int], state: State, technique: T) -> Iterator[int]:
    while (outcome := steps(state, technique)) != READY:
        yield outcome


def first_at(state: State, conflicts: int) -> int:
    """When a technique that recurs is first due."""
    return math.ceil(conflicts * state.schedule_scale)


def conflicts_from_now(state: State, interval: float) -> int:
    return min(NEVER, state.conflicts + 1 + int(interval * state.schedule_scale))


def plain_state(seed: int = 0, **options: Any) -> State:
    """A second, empty solver with no techniques, for one that needs a helper."""
    return new_state(Task(Formula.from_clauses([]), seed), _plain_options(**options))


@cache
def _plain_options(**options: Any) -> CdclOptions:
    from .options import CdclOptions  # That file imports every technique.

    return CdclOptions(**options)
