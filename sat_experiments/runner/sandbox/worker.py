"""The process that runs the calls."""

import mmap
import pickle
import time
from multiprocessing.connection import Connection
from typing import Any

import psutil

from sat_experiments._support import processes
from sat_experiments._support.errors import SatxError
from sat_experiments._support.shipping import users_line
from sat_experiments.solvers.clock import Stopwatch, reaped_time

from .messages import Call, Stopped

WARMED = b"w"  # Opens the message that precedes the value. No pickle starts with it.


class Gauge:
    """The state of the worker's clock, in memory that the keeper shares."""

    CPU, WALL, CPU_STARTED, WALL_STARTED, MEMORY, CHANGED = range(6)

    def __init__(self) -> None:
        self._slots = memoryview(mmap.mmap(-1, 6 * 8)).cast("d")

    def __getitem__(self, slot: int) -> float:
        return self._slots[slot]

    def reset(self, memory: float = 0) -> None:
        self._reaped = reaped_time()  # By earlier calls.
        self.follow(Stopwatch())
        self._slots[self.MEMORY] = memory

    def follow(self, clock: Stopwatch) -> None:
        # The keeper may look at any moment. In this order it never reads too much time.
        slots = self._slots
        slots[self.WALL_STARTED] = 0
        slots[self.CPU], slots[self.WALL] = clock.cpu, clock.wall
        if clock.started:
            unseen = 0 if processes.COUNTS_REAPED else self._reaped
            slots[self.CPU_STARTED] = clock.started[0] - unseen
            slots[self.WALL_STARTED] = clock.started[1]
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
        connection.send(_answer(request, gauge, process, connection))


def _answer(request: bytes, gauge: Gauge, process: psutil.Process, connection: Connection) -> Any:
    clock = Stopwatch()
    try:
        call: Call = pickle.loads(request)
        if call.warm_up:
            connection.send_bytes(WARMED + pickle.dumps(call.warm_up(*call.arguments)))
        gauge.reset(process.memory_info().rss)
        clock = Stopwatch(call.bounds.cpu, gauge.follow)
        return call.function(*call.arguments, clock)
    except SatxError as error:
        return error
    except MemoryError as error:
        return Stopped("MEMOUT", str(error) or "out of memory", clock.cpu, clock.wall)
    except Exception as error:
        cause = f"{type(error).__name__}: {error} ({users_line(error)})"
        return Stopped("ERROR", cause, clock.cpu, clock.wall)
