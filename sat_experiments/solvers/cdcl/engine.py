"""The Python side of the search: memory, the clock and files."""

import copy
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from sat_experiments._support.errors import SatxError

from ..common.literals import negation, to_dimacs
from ..interface import COUNTERS, Result, Series, Task
from .clone import cloned
from .core.assumptions import set_assumptions
from .core.clauses import HEADER
from .core.constants import DUE, NEEDS_ROOM, NEVER, PAUSED, READY, SATISFIABLE, UNSATISFIABLE
from .core.deadline import OutOfTimeError, deadline
from .core.load import load
from .core.model import complete_model, given_model
from .core.part import Part, described_counters
from .core.pause import is_at_limit
from .core.room import make_room, return_freed_memory
from .core.share import import_clauses
from .hooks.compiling import counters_of, install, raise_explained
from .options import CdclOptions
from .restarts.policies import POLICIES
from .schedule import attach_techniques, next_job, techniques_on
from .search import search
from .state import new_state

# Work between two looks at the clock and at Ctrl-C: some 5 to 50 ms.
TICKS_PER_SLICE = 1_000_000

MEASURES = {
    "ticks": "All the work, counted mostly in watches visited. It is the same on every machine.",
    "dart_length": "The mean length of the darts' clauses.",
    "dart_seconds": "The time of the darts before the search.",
    "guide_seconds": "The time of the guide.",
} | dict(described_counters())

Outcome = Literal["SAT", "UNSAT", "LIMIT", "TIMEOUT"]


class Engine:
    """One CDCL search, which can be run, left and run again."""

    def __init__(self, task: Task, options: CdclOptions, keep_models: bool = False) -> None:
        """`keep_models` says that assumptions or clauses may follow."""
        self._task, self._options = task, options
        self.state = state = new_state(task, options)
        install(state, options)
        attach_techniques(state, task, options, keep_models or bool(task.assumptions))
        self.detail = ""
        self._job: Iterator[int] | None = None  # The rest of a technique's work.
        self._abandoned = False  # In the middle of a step, at the time limit.
        self._exported: list[NDArray[np.int32]] = []
        self._load()
        self._find_counters()

    def _load(self) -> None:
        formula, assumptions = self._task.formula, self._task.assumptions
        words = HEADER * len(formula) + len(formula.literals)
        make_room(self.state, words, variables=formula.variables, assumptions=len(assumptions))
        set_assumptions(self.state, assumptions)
        load(self.state)

    def get_ready(self) -> Outcome | None:
        """Follow the guide, preprocess and throw the darts. None if the search is left to do."""
        return self._advance(self._task.conflict_limit, self._task.clock.expired)

    def run(self, conflict_limit: int | None, stop: Callable[[], bool]) -> Outcome:
        """Search until an answer, `stop`, or the limit on the total of conflicts."""
        outcome = self._advance(conflict_limit, stop) or self._advance(conflict_limit, stop)
        assert outcome is not None
        return outcome

    def take_turn(self, ticks: int, stop: Callable[[], bool]) -> Outcome:
        """Work for so many ticks. Where that ends is the same on every machine."""
        end = self.state.ticks + ticks
        return self._advance(None, stop, end) or self._advance(None, stop, end) or "LIMIT"

    def is_searching(self) -> bool:
        """Otherwise it is inside a technique, or has not begun, and can take in no clause."""
        return self._job is None and not self.state.before_search

    def _advance(
        self, conflict_limit: int | None, stop: Callable[[], bool], last_tick: int = NEVER
    ) -> Outcome | None:
        """None at the moment when the search itself is about to start."""
        state = self.state
        state.conflict_limit = min(conflict_limit or NEVER, NEVER)
        while not self._abandoned:
            state.tick_limit, outcome = min(last_tick, state.ticks + TICKS_PER_SLICE), PAUSED
            with self._until_the_limit():
                outcome = self._slice()
            self._empty_logs(trace=outcome != PAUSED or is_at_limit(state))
            if outcome == NEEDS_ROOM:
                make_room(state)
            if outcome in (SATISFIABLE, UNSATISFIABLE, READY):
                return None if outcome == READY else "SAT" if outcome == SATISFIABLE else "UNSAT"
            if self._abandoned:  # Its last step is not whole, even if that reached a limit.
                break
            if is_at_limit(state) or (outcome == PAUSED and state.ticks >= last_tick):
                return "LIMIT"
            if stop():
                break
        self._empty_logs()
        return "TIMEOUT"

    def _slice(self) -> int:
        """Search and run the techniques that fall due, until there is a reason to pause."""
        state = self.state
        while True:
            if self._job is None:
                if (outcome := search(state)) != DUE:
                    return outcome
                self._job = next_job(state)
                if self._job is None and state.before_search:
                    state.before_search, state.conflict_alarm = False, 0
                    return READY
                continue
            outcome = next(self._job, READY)
            if outcome in (READY, SATISFIABLE, UNSATISFIABLE):
                self._job, state.conflict_alarm = None, 0  # It may have made another one due.
                if state.before_search:
                    return_freed_memory(state)
            if outcome != READY:
                return outcome

    @contextmanager
    def _until_the_limit(self) -> Iterator[None]:
        try:
            with deadline(self.state, self._task.clock):
                yield
        except OutOfTimeError as error:
            self._abandoned, self.detail = True, str(error)
        except Exception as error:
            raise_explained(error, self.state)

    def _empty_logs(self, trace: bool = True) -> None:
        """A trace waits for a full block, which packs better."""
        state, task = self.state, self._task
        if task.proof and state.proof.size:
            with task.clock.not_counting():
                task.proof.write(state.proof.take())
        if trace and task.trace and state.trace.size:
            with task.clock.not_counting():
                task.trace.write(state.trace.take())
        if state.exports.size:
            self._exported.append(state.exports.take().copy())

    def clone(self, assumptions: tuple[int, ...], export_length: int, alone: bool) -> "Engine":
        """After `get_ready`: a copy that searches under assumptions."""
        other = copy.copy(self)
        other.state = cloned(self.state, self._options, assumptions, export_length, alone)
        other._exported = []
        other._find_counters()
        return other

    def reassign(self, assumptions: tuple[int, ...], root: "Engine") -> None:
        """For a clone that has had no conflict: take other assumptions, as a fresh one would."""
        self.take_in(np.empty(0, np.int32))  # Back to level 0.
        self.state.phases.saved = np.array(root.state.phases.saved)
        set_assumptions(self.state, assumptions)

    def restart(self) -> None:
        self.state.restarts.pending = True
        self.state.restarts.count += 1

    def memory(self) -> int:
        """About how many bytes are in use. It is the same on every machine."""
        state = self.state
        return 4 * state.arena_size + 8 * state.watches_size + 100 * state.variables

    def counters(self) -> dict[str, Any]:
        state = self.state
        counts = (state.conflicts, state.decisions, state.propagations, state.restarts.count)
        return dict(zip(COUNTERS, counts, strict=True))

    def take_exports(self) -> list[NDArray[np.int32]]:
        exported, self._exported = self._exported, []
        return exported

    def take_in(self, clauses: NDArray[np.int32], keep_lbd: bool = True) -> None:
        """Add clauses that the formula implies. Each is its LBD, its DIMACS numbers and a 0."""
        if self._abandoned:
            return
        make_room(self.state, len(clauses) * (1 + HEADER // 2))
        try:
            import_clauses(self.state, clauses, keep_lbd)
        except Exception as error:
            raise_explained(error, self.state)
        self._empty_logs()

    def model(self) -> list[int]:
        return given_model(self.state)

    def core(self) -> list[int]:
        """After UNSAT: the assumptions that the refutation needs."""
        state = self.state
        blamed = [] if state.refuted else np.asarray(state.learnt)[: state.learnt_size].tolist()
        return [to_dimacs(negation(literal)) for literal in blamed]

    def _find_counters(self) -> None:
        parts = [part for part in self.state.within() if isinstance(part, Part)]
        self._counters = [(part, *pair) for part in parts for pair in part.counter_names().items()]

    def counts(self) -> dict[str, float]:
        """What each part has done. Those of several searches can be added up."""
        found: dict[str, float] = {"ticks": self.state.ticks}
        for part, name, field in self._counters:
            found[name] = found.get(name, 0) + getattr(part, field)
        return found | (self.state.hooks.measures.counts() if self.state.hooks.active else {})

    def series(self) -> dict[str, Series]:
        return self.state.hooks.measures.series() if self.state.hooks.active else {}

    def result(self, outcome: Outcome) -> Result:
        core = self.core() if outcome == "UNSAT" else None
        if self._task.proof and core is not None:
            self._task.proof.write([*(-literal for literal in core), 0])
        return Result(
            outcome,
            self.model() if outcome == "SAT" else None,
            core=core,
            detail=self.detail,
            statistics=statistics_of(self.counts()),
            series=self.series(),
            **self.counters(),
        )


def statistics_of(counts: Mapping[str, float]) -> dict[str, float]:
    found = dict(counts)
    if found.get("darts_thrown"):
        found["dart_length"] = found["darts_literals"] / found["darts_thrown"]
    return found


def measures(options: CdclOptions, others: Iterable[str] = ()) -> list[str]:
    """All that a result may report: ours, a solver's that is built on this one, and the user's."""
    ours, users = [*MEASURES, *others], counters_of(options)
    if taken := set(users) & set(ours):
        raise SatxError(f"the solver reports {taken.pop()} itself; give your counter another name")
    return ours + users


def prepare(options: CdclOptions) -> None:
    measures(options)  # It compiles the user's functions.
    if not options.has("restart"):
        POLICIES[options.restart].rule.prepare()
    for own in (load, search, complete_model):
        own.prepare()
    for technique in techniques_on(options):
        technique.prepare()


def solve(task: Task, options: CdclOptions) -> Result:
    engine = Engine(task, options)
    with task.clock:
        outcome = engine.run(task.conflict_limit, task.clock.expired)
    return engine.result(outcome)
