"""The clock of a run."""

import gc
import math
import resource
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager


def reaped_time() -> float:
    """CPU seconds of the children that this process has waited for."""
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return children.ru_utime + children.ru_stime


def cpu_time() -> float:
    return time.process_time() + reaped_time()


def wall_limit_for(cpu: float) -> float:
    """A hung run uses no CPU time, so a CPU limit brings a wall limit with it."""
    return 3 * cpu + 5


class Stopwatch:
    """Adds up the CPU and wall time spent inside its `with` blocks."""

    def __init__(
        self, limit: float | None = None, on_change: Callable[["Stopwatch"], None] | None = None
    ) -> None:
        self.cpu = self.wall = 0.0
        self.started: tuple[float, float] | None = None  # CPU and wall time, while it runs.
        self.limit = math.inf if limit is None else limit
        self._on_change = on_change or (lambda clock: None)
        self._lock = threading.Lock()

    def __enter__(self) -> None:
        # A full collection of Numba's objects takes longer than many a search.
        self._collecting = gc.isenabled()
        gc.disable()
        self.started = cpu_time(), time.monotonic()
        self._on_change(self)

    def __exit__(self, *_: object) -> None:
        assert self.started is not None
        self.cpu = self.read()
        self.wall += time.monotonic() - self.started[1]
        self.started = None
        self._on_change(self)
        if self._collecting:
            gc.enable()

    @contextmanager
    def not_counting(self, alongside: bool = False) -> Iterator[None]:
        """Leave out what this thread does in the block, such as writing a proof.

        If the search goes on `alongside`, the wall time still counts.
        """
        with self._lock:
            cpu, wall = time.thread_time(), time.monotonic()
            yield
            self.cpu -= time.thread_time() - cpu
            self.wall -= 0 if alongside else time.monotonic() - wall
            self._on_change(self)

    def read(self) -> float:
        return self.cpu + (cpu_time() - self.started[0] if self.started else 0)

    def expired(self) -> bool:
        return self.read() >= self.limit
