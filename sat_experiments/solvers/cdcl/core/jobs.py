"""Work other than the search gets a share of the search's own effort."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sat_experiments._jit import kernel

from .constants import SEARCHING

if TYPE_CHECKING:
    from ..state import State


@kernel
def search_ticks(state: State) -> int:
    return state.ticks - state.job_ticks


@kernel
def conflicts_from_now(state: State, interval: float) -> int:
    return state.conflicts + 1 + int(interval * state.schedule_scale)


@kernel
def start_job(state: State, job: int, ticks: float) -> None:
    state.job, state.job_started = job, state.ticks
    state.job_limit = state.ticks + int(ticks)


@kernel
def out_of_effort(state: State) -> bool:
    return state.ticks >= state.job_limit


@kernel
def finish_job(state: State) -> None:
    state.job = SEARCHING
    state.job_ticks += state.ticks - state.job_started
