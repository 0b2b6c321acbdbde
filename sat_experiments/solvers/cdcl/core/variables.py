"""New variables."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sat_experiments._jit import kernel

from ..heuristics.vmtf import add_to_front
from ..heuristics.vsids import enqueue

if TYPE_CHECKING:
    from ..state import State


@kernel
def new_variable(state: State) -> int:
    """A technique that calls this must ask for room first, through `State.job_variables`."""
    var = state.variables
    state.variables += 1
    state.hooks.search.variables = state.restarts.search.variables = state.variables
    enqueue(state.scores, var)
    if state.queue.enabled:
        add_to_front(state.queue, var)
    if state.darts.enabled:
        state.darts.order[var] = var
    return var


@kernel
def map_given_variables(state: State) -> None:
    given = state.given
    while given.mapped < given.variables:
        var = new_variable(state)
        given.inner[given.mapped], given.outer[var] = var, given.mapped + 1
        given.mapped += 1
