"""The process that watches a worker, and ends it when it must."""

import contextlib
import math
import os
import pickle
import select
import shutil
import signal
import sys
import tempfile
import time
from multiprocessing.connection import Connection, Pipe

from sat_experiments._support import processes

from .messages import Bounds, Stopped
from .worker import Gauge, serve

POLL_SECONDS = 0.05
# A solver that watches its own clock stops within this, and so keeps its counters.
GRACE_SECONDS = 0.25
# Off the clock (generating, loading, checking), a call has this long, plus ten wall limits.
UNTIMED_SECONDS = 600


class Worker:
    def __init__(self, caller: Connection) -> None:
        self.gauge = Gauge()
        self.scratch = tempfile.mkdtemp(prefix="satx-")
        self.connection, theirs = Pipe()
        self.pid = os.fork()
        if self.pid == 0:
            try:
                caller.close()
                self.connection.close()
                processes.die_with_parent()
                processes.adopt_orphans()
                signal.signal(signal.SIGTERM, signal.SIG_DFL)
                tempfile.tempdir = self.scratch
                serve(theirs, self.gauge)
            finally:
                os._exit(0)
        theirs.close()

    def end(self) -> None:
        processes.end_descendants()
        self.connection.close()
        shutil.rmtree(self.scratch, ignore_errors=True)

    def run(self, request: bytes, bounds: Bounds, caller: Connection) -> bytes | Stopped:
        self.gauge.reset()
        try:
            self.connection.send_bytes(request)
            while True:
                ready, _, _ = select.select([self.connection, caller], [], [], POLL_SECONDS)
                if caller in ready:  # It never speaks during a call, so it has gone.
                    sys.exit()
                if ready:
                    return self.connection.recv_bytes()
                if stopped := self.breach(bounds):
                    return stopped
        except (EOFError, OSError):
            return self.cause_of_death()

    def breach(self, bounds: Bounds) -> Stopped | None:
        if bounds == Bounds():
            return None
        gauge = self.gauge
        cpu_now, memory = processes.usage()
        cpu, wall = gauge.read(cpu_now)
        # Once the search is over, what is left is checking, which is not the solver's to pay for.
        watched = gauge[Gauge.MEMORY] and (gauge[Gauge.WALL_STARTED] or not wall)
        allowed = gauge[Gauge.MEMORY] + bounds.memory if bounds.memory and watched else math.inf
        if memory > allowed and processes.distinct_memory() > allowed:
            return Stopped("MEMOUT", "stopped at the memory limit", cpu, wall)
        if bounds.cpu and cpu > bounds.cpu + GRACE_SECONDS:
            return Stopped("TIMEOUT", "stopped at the CPU limit", cpu, wall)
        if bounds.wall and wall > bounds.wall:
            return Stopped("TIMEOUT", "stopped at the wall-time limit", cpu, wall)
        untimed = 0 if gauge[Gauge.WALL_STARTED] else time.monotonic() - gauge[Gauge.CHANGED]
        if bounds.wall and untimed > UNTIMED_SECONDS + 10 * bounds.wall:
            return Stopped("ERROR", "stopped: it hung outside the search", cpu, wall)
        return None

    def cause_of_death(self) -> Stopped:
        _, status, used = os.wait4(self.pid, 0)
        times = self.gauge.read(used.ru_utime + used.ru_stime)
        code = os.waitstatus_to_exitcode(status)
        if code == -signal.SIGKILL:
            return Stopped("MEMOUT", "killed by SIGKILL, most likely for lack of memory", *times)
        return Stopped("ERROR", f"the worker {processes.describe_exit(code)}", *times)


def keep(caller: Connection) -> None:
    processes.adopt_orphans()
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    worker = None
    try:
        while True:
            bounds, request = caller.recv()
            worker = worker or Worker(caller)
            reply = worker.run(request, bounds, caller)
            if isinstance(reply, Stopped):
                worker.end()
                worker, reply = None, pickle.dumps(reply)
            caller.send_bytes(reply)
    finally:
        if worker:
            worker.end()


def main(descriptor: int) -> None:
    with contextlib.suppress(EOFError, ConnectionError):
        keep(Connection(descriptor))
