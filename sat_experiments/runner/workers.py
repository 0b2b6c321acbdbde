"""Running jobs on this machine."""

from collections.abc import Generator, Iterator
from contextlib import ExitStack
from selectors import EVENT_READ, DefaultSelector
from typing import cast

from sat_experiments.config.plan import Job
from sat_experiments.store.outcome import Outcome

from .job import as_call, outcome_of
from .sandbox import Sandbox


def run_locally(jobs: Iterator[Job], workers: int) -> Generator[tuple[Job, Outcome], None, None]:
    """Give each job's outcome as it finishes. Closing the generator ends the workers."""
    with ExitStack() as stack:
        busy = stack.enter_context(DefaultSelector())

        def hand_out(sandbox: Sandbox) -> None:
            if (job := next(jobs, None)) is not None:
                sandbox.send(as_call(job))
                busy.register(sandbox, EVENT_READ, job)

        for _ in range(workers):
            hand_out(stack.enter_context(Sandbox()))
        while busy.get_map():
            for ready, _ in busy.select():
                sandbox = cast(Sandbox, ready.fileobj)
                busy.unregister(sandbox)
                outcome = outcome_of(sandbox.receive())
                try:
                    hand_out(sandbox)  # First, so that the worker does not wait for the store.
                finally:
                    yield ready.data, outcome
