"""The process that runs the calls."""

import mmap
import pickle
import time
import traceback
from multiprocessing.connection import Connection
from typing import Any

import psutil

from sat_experiments._support.errors import SatxError
from sat_experiments.solvers.clock import Stopwatch

from .messages import Call, Stopped


class Gauge:
    """The state of the worker's clock, in memory that the keeper shares."""

    CPU, WALL, CPU_STARTED, WALL_STARTED, MEMORY, CHANGED = range(6)

    def __init__(self) -> None:
        self._slots = memoryview(mmap.mmap(-1, 6 * 8)).cast("d")

    def __getitem__(self, slot: int) -> float:
        return self._slots[slot]

    def reset(self, memory: float = 0) -> None:
        self.follow(Stopwatch())
        self._slots[self.MEMORY] = memory

    def follow(self, clock: Stopwatch) -> None:
        # The keeper may look at any moment. In this order it never reads too much time.
        slots = self._slots
        slots[self.WALL_STARTED] = 0
        slots[self.CPU], slots[self.WALL] = clock.cpu, clock.wall
        slots[self.CPU_STARTED], slots[self.WALL_STARTED] = clock.started or (0, 0)
        slots[self.CHANGED] = time.monotonic()

    def read(self, cpu_now: float) -> tuple[float, float]:
        """The clock's CPU and wall time, given the CPU time of the worker's tree."""
        cpu, wall, cpu_started, wall_started = self._slots.tolist()[:4]
        if not wall_started:
            return cpu, wall
        return cpu + max(0, cpu_now - cpu_started), wall + time.monotonic() - wall_started


def serve(connection: Connection, gauge: Gauge) -> None:
    process = psutil.Process()
    while True:
        try:
            request = connection.recv_bytes()
        except EOFError:
            return
        connection.send(_answer(request, gauge, process))


def _answer(request: bytes, gauge: Gauge, process: psutil.Process) -> Any:
    clock = Stopwatch()
    try:
        call: Call = pickle.loads(request)
        if call.warm_up:
            call.warm_up(*call.arguments)
        gauge.reset(process.memory_info().rss if call.bounds.memory else 0)
        clock = Stopwatch(call.bounds.cpu, gauge.follow)
        return call.function(*call.arguments, clock)
    except SatxError as error:
        return error
    except MemoryError as error:
        return Stopped("MEMOUT", str(error) or "out of memory", clock.cpu, clock.wall)
    except Exception as error:
        place = traceback.extract_tb(error.__traceback__)[-1]
        where = f"{place.filename.rpartition('/')[2]}:{place.lineno}"
        return Stopped("ERROR", f"{type(error).__name__}: {error} ({where})", clock.cpu, clock.wall)
