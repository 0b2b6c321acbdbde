"""Several cdcl searches on one formula. The first answer counts, and they can share short clauses.

They work in rounds, in which every member gets the same number of ticks. A round's clauses reach
the other members a fixed number of rounds later. So a run repeats exactly, however many threads it
has, and yet a thread seldom waits for another (Nabeshima and Inoue, 2020).
"""

import threading
from collections import Counter, deque
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import replace
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pydantic import PrivateAttr, ValidationInfo, model_validator

from sat_experiments._support.errors import SatxError
from sat_experiments._support.options import folder_of, option, parse_options
from sat_experiments._support.references import Reference
from sat_experiments.cnf.proof import ProofWriter
from sat_experiments.cnf.proof_reader import DELETE

from .cdcl import engine as cdcl
from .cdcl.clone import start_exporting
from .cdcl.core.constants import NEVER
from .cdcl.core.share import import_clauses
from .cdcl.engine import Engine, Outcome
from .cdcl.options import CdclOptions
from .cdcl.pool import Pool
from .interface import Result, Solver, SolverOptions, Task

MEASURES = ("winner", "rounds", "shared_clauses")
_DELAY = 2  # Rounds. A member can be so far ahead of the slowest.
_SEED_STEP = 1 << 40  # Between two members, so that equal ones draw other random numbers.
_WRITING = threading.Lock()  # A proof's table of variables can grow.


class PortfolioOptions(SolverOptions):
    members: list[dict[str, Any]] = option(
        ..., "Each member's options of cdcl, as a mapping.", min_length=1, max_length=256
    )
    threads: int = option(1, "The members that work at once. The search is the same.", ge=1, le=256)
    share: bool = option(
        False, "Members share units and short clauses. Taking some in restarts one."
    )
    share_length: int = option(30, "The longest clause to share.", ge=1)
    turn: int = option(2_000_000, "Each member's ticks in one round.", ge=1, le=10**12)

    _members: list[CdclOptions] = PrivateAttr([])
    _functions: dict[str, Reference] = PrivateAttr({})  # So that their files are watched and kept.

    @model_validator(mode="after")
    def _read_members(self, info: ValidationInfo) -> Self:
        for number, given in enumerate(self.members, 1):
            values, owner = dict(given), f"member {number}"
            if values.pop("solver", "cdcl") != "cdcl":
                raise SatxError(f"{owner} is {given['solver']}, but a member must be cdcl")
            if "shuffle" in values:
                raise SatxError("the members get one formula, so put shuffle beside members")
            self._members.append(own := parse_options(CdclOptions, values, owner, folder_of(info)))
            self._functions |= {f"{owner}: {slot}": named for slot, named in own._functions.items()}
        return self


class _Turn(NamedTuple):
    """A member's part of a round. The counters and counts are those at its end."""

    outcome: Outcome
    counters: dict[str, Any]
    counts: dict[str, Any]
    exports: list[NDArray[np.int32]]


class _MemberProof(ProofWriter):
    """Members write one proof, so the variables that each adds get numbers of their own."""

    def __init__(self, task: Task, index: int, members: int) -> None:
        self._task, self._index, self._members = task, index, members

    def write(self, steps: ArrayLike) -> None:
        numbers, given = np.array(steps, np.int64), self._task.formula.variables
        added = (np.abs(numbers) > given) & (numbers != DELETE)
        own = given + (np.abs(numbers[added]) - given - 1) * self._members + self._index + 1
        numbers[added] = np.sign(numbers[added]) * own
        assert self._task.proof
        with _WRITING:
            self._task.proof.write(numbers)


class _Member:
    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.turns = deque[_Turn]()  # Finished, in rounds that others have yet to finish.
        # The others' clauses, for each turn that it may take.
        self.offers = deque[list[NDArray[np.int32]]]([] for _ in range(1 + _DELAY))
        self._pool, self._seen = Pool(), 0

    def take_turn(
        self, offer: list[NDArray[np.int32]], ticks: int, stop: Callable[[], bool]
    ) -> _Turn:
        engine = self.engine
        for clauses in offer:
            self._pool.add(None, clauses)
        if engine.is_searching():
            if len(new := self._pool.since(self._seen, self)):
                engine.take_in(new)
            self._seen = self._pool.batches
        outcome = "TIMEOUT" if stop() else engine.take_turn(ticks, stop)
        return _Turn(outcome, engine.counters(), engine.counts(), engine.take_exports())


class _Race:
    def __init__(self, task: Task, options: PortfolioOptions) -> None:
        self.task, self.options, self.members = task, options, list[_Member]()
        for index, own in enumerate(options._members):
            seeded = replace(task, seed=task.seed + index * _SEED_STEP)
            if task.proof:
                seeded = replace(seeded, proof=_MemberProof(task, index, len(options._members)))
            # Shared clauses hold for the models that one member keeps, but two may keep others.
            engine = Engine(seeded, own, keep_models=options.share and index > 0)
            self.members.append(_Member(engine))
            start_exporting(engine.state, options.share * options.share_length)
            engine.state.shared_length = NEVER  # They write one proof, so none may delete from it.
        self.totals = Counter[str](dict.fromkeys(engine.counters(), 0))
        self.counts = Counter[str]()
        self.rounds = self.shared = 0
        self._running: dict[Future[_Turn], _Member] = {}
        self._is_over = False

    def run(self) -> tuple[Outcome, int]:
        """And the member that decided it. Of several in one round, that is the first."""
        with ThreadPoolExecutor(self.options.threads) as threads:
            try:
                while self.totals["conflicts"] < (self.task.conflict_limit or NEVER):
                    turns = self._next_round(threads)
                    outcomes = [own.outcome for own in turns]
                    if "TIMEOUT" not in outcomes or {"SAT", "UNSAT"} & set(outcomes):
                        self._end_round(turns)
                    for wanted in (("SAT", "UNSAT"), ("TIMEOUT",)):
                        for index, outcome in enumerate(outcomes):
                            if outcome in wanted:
                                return outcome, index
            finally:  # After an answer, Ctrl-C or an error, the other threads must stop too.
                self._is_over = True
        return "LIMIT", 0

    def _next_round(self, threads: ThreadPoolExecutor) -> list[_Turn]:
        """A thread that has nothing left to do in it goes on with a later round."""
        how = self.options.turn, lambda: self._is_over or self.task.clock.expired()
        if self.options.threads == 1:
            return [own.take_turn(own.offers.popleft(), *how) for own in self.members]
        while not all(own.turns for own in self.members):
            for own in self._ready()[: self.options.threads - len(self._running)]:
                self._running[threads.submit(own.take_turn, own.offers.popleft(), *how)] = own
            for done in wait(self._running, return_when=FIRST_COMPLETED).done:
                self._running.pop(done).turns.append(done.result())
        return [own.turns.popleft() for own in self.members]

    def _ready(self) -> list[_Member]:
        """Those furthest behind come first. None goes ahead of what may be the last round."""
        may_be_last = self.task.conflict_limit or any(
            own.turns and own.turns[-1].outcome != "LIMIT" for own in self.members
        )
        idle = (own for own in self.members if own not in self._running.values())
        ready = (own for own in idle if own.offers and not (own.turns and may_be_last))
        return sorted(ready, key=lambda own: len(own.turns))

    def _end_round(self, turns: list[_Turn]) -> None:
        """The counters are those of whole rounds, so that a time-out can be replayed."""
        self.rounds += 1
        self.totals.clear()
        self.counts.clear()
        for member, turn in zip(self.members, turns, strict=True):
            self.totals.update(turn.counters)
            self.counts.update(turn.counts)
            self.shared += sum(int(np.count_nonzero(clauses == 0)) for clauses in turn.exports)
            member.offers.append([new for own in turns if own is not turn for new in own.exports])


def _solve(task: Task, options: PortfolioOptions) -> Result:
    race = _Race(task, options)
    with task.clock:
        outcome, index = race.run()
    statistics = cdcl.statistics_of(race.counts)
    statistics |= {"rounds": race.rounds, "shared_clauses": race.shared}
    statistics |= {"winner": index + 1} if outcome in ("SAT", "UNSAT") else {}
    totals: dict[str, Any] = dict(race.totals)
    return replace(race.members[index].engine.result(outcome), statistics=statistics, **totals)


def _measures(options: PortfolioOptions) -> list[str]:
    return [name for own in options._members for name in cdcl.measures(own, MEASURES)]


def _prepare(options: PortfolioOptions) -> None:
    _measures(options)
    import_clauses.prepare()
    for own in options._members:
        cdcl.prepare(own)


PORTFOLIO = Solver(
    "portfolio",
    "Several cdcl searches, in turns or on threads, which can share clauses.",
    PortfolioOptions,
    _solve,
    _prepare,
    depends_on=lambda options: " ".join(
        own.functions_version() for own in options._members
    ).strip(),
    features=lambda options: {"assumptions", "conflict_limit", "interruption", "proof"},
    measures=_measures,
)
