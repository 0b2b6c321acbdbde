"""VMTF, the focused mode's order: the variables of a conflict move to the front."""

from __future__ import annotations

from typing import TYPE_CHECKING, Self

import numpy as np

from sat_experiments._jit import Int32s, Int64s, kernel

from ...interface import Task
from ..core.constants import NO_VARIABLE
from ..core.technique import Technique

if TYPE_CHECKING:
    from ..options import CdclOptions


class Queue(Technique):
    """A doubly linked list of variables, with the latest to be bumped last."""

    before: Int32s
    after: Int32s
    stamps: Int64s
    last: int
    cursor: int  # No variable after this one is free.

    @classmethod
    def new(cls, task: Task, options: CdclOptions) -> Self:
        variables = task.formula.variables * options.modes
        order, last = np.arange(variables), variables - 1
        after = np.where(order < last, order + 1, NO_VARIABLE)
        return cls(before=order - 1, after=after, stamps=order, last=last, cursor=last)


@kernel
def move_to_front(queue: Queue, var: int) -> None:
    """The variable must be assigned, so the cursor can stay."""
    if var == queue.last:
        return
    before, after = queue.before[var], queue.after[var]
    queue.before[after] = before
    if before != NO_VARIABLE:
        queue.after[before] = after
    if queue.cursor == var:
        queue.cursor = after
    queue.before[var], queue.after[var] = queue.last, NO_VARIABLE
    queue.after[queue.last] = var
    queue.stamps[var] = queue.stamps[queue.last] + 1
    queue.last = var


@kernel
def renumber(queue: Queue) -> None:
    """Make the stamps small again, in the same order."""
    var, stamp = queue.last, len(queue.stamps)
    while var != NO_VARIABLE:
        queue.stamps[var] = stamp
        var, stamp = queue.before[var], stamp - 1


@kernel
def release(queue: Queue, var: int) -> None:
    if queue.stamps[var] > queue.stamps[queue.cursor]:
        queue.cursor = var
