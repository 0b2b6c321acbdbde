"""A guide: plain Python that sees the formula once, and gives the first scores and phases."""

import math
import signal
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from types import FunctionType
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sat_experiments._support.errors import SatxError
from sat_experiments._support.shipping import users_line

from ...common.literals import FALSE, TRUE
from ...interface import Task
from ..core.constants import NEVER
from ..core.deadline import OutOfTimeError
from ..heuristics.vsids import sort_heap
from ..state import State
from ..technique import Technique
from .options import HookOptions, hook_title, parameters_of


class _OutOfTime(BaseException):
    """Not an Exception, which the guide might catch."""


class Guide(Technique):
    name = "guide"
    before_search = True
    timed_as = "guide_seconds"

    options: HookOptions

    @classmethod
    def is_on(cls, options: Any) -> bool:
        return bool(options.has("guide"))

    def set_up(self, state: State) -> None:
        self.next_conflict = 0

    def run(self, state: State) -> Iterator[int]:
        self.next_conflict = NEVER
        _follow(state, self._task, self.options)
        yield from ()


def _follow(state: State, task: Task, options: HookOptions) -> None:
    reference, formula = options._functions["guide"], state.given.formula(task.formula)
    guide = reference.load("function", FunctionType)
    own, title = parameters_of("guide", reference), hook_title("guide", reference)
    given = {name: value for name, value in options.parameters.items() if name in own}
    # Answers are checked against the original, which it must not be able to change.
    copy = replace(formula, literals=formula.literals.copy(), offsets=formula.offsets.copy())
    try:
        with _alarm(task.clock.limit - task.clock.read()):
            answer = guide(copy, **given)
    except _OutOfTime as error:
        where = f"{users_line(error)}: {title}"
        raise OutOfTimeError(f"{where} was still here at the time limit") from None
    except MemoryError:
        raise
    except (Exception, SystemExit) as error:
        raise SatxError(f"{users_line(error)}: {title} raised {error!r}") from None
    try:
        _apply(state, answer)
    except (TypeError, ValueError, OverflowError) as error:
        where = f"{Path(guide.__code__.co_filename).name}:{guide.__code__.co_firstlineno}"
        raise SatxError(f"{where}: {title} must return (scores, phases): {error}") from None


@contextmanager
def _alarm(seconds: float) -> Iterator[None]:
    def ring(*_: object) -> None:
        raise _OutOfTime

    if not math.isfinite(seconds) or threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGPROF, ring)
    signal.setitimer(signal.ITIMER_PROF, min(max(seconds, 1e-3), 1e8))
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, before)


def _apply(state: State, answer: Any) -> None:
    if not isinstance(answer, tuple | list) or len(answer) != 2:
        raise ValueError("it returned no pair")
    scores, phases = answer
    if scores is not None:
        numbers = _by_variable("scores", scores, state.variables, 0)
        np.asarray(state.scores.activities)[: state.variables] = numbers
        sort_heap(state.scores, np.arange(state.variables))
        if state.modes.queued:
            state.queue.reorder(np.argsort(numbers, kind="stable"))
    if phases is not None:
        true = _by_variable("phases", phases, state.variables, state.phases.initial) > 0
        for own in (state.phases.first, state.phases.saved):
            np.asarray(own)[: state.variables] = np.where(true, TRUE, FALSE)


def _by_variable(what: str, given: Any, variables: int, default: float) -> NDArray[np.float64]:
    if isinstance(given, Mapping):
        if stray := [key for key in given if key not in range(1, variables + 1)]:
            raise ValueError(f"its {what} name {stray[0]!r}, which is no variable")
        given = [given.get(variable, default) for variable in range(1, variables + 1)]
    numbers = np.array(given, np.float64)
    if numbers.shape not in ((variables,), (variables + 1,)):
        found = " × ".join(map(str, numbers.shape)) or "1"
        raise ValueError(f"it gave {found} {what} for {variables} variables")
    numbers = numbers[len(numbers) - variables :]
    if not np.isfinite(numbers).all():
        raise ValueError(f"one of its {what} is NaN or infinite")
    return numbers
