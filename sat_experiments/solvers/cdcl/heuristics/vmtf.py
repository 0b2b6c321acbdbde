"""VMTF, the focused mode's order: the variables of a conflict move to the front."""

import numpy as np

from sat_experiments._jit import kernel

from ..state import NO_VARIABLE, Queue


def new_queue(variables: int) -> Queue:
    order = np.arange(variables)
    after = np.where(order + 1 < variables, order + 1, NO_VARIABLE)
    return Queue(
        before=order - 1, after=after, stamps=order, last=variables - 1, cursor=variables - 1
    )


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
