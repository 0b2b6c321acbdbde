"""Measuring and ending the processes below this one."""

import contextlib
import ctypes
import os
import signal
import sys

import psutil

_SET_PARENT_DEATH_SIGNAL, _SET_CHILD_SUBREAPER = 1, 36


def _prctl(operation: int, value: int) -> None:
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(operation, ctypes.c_ulong(value), 0, 0, 0)


def adopt_orphans() -> None:
    """A descendant whose parent exits becomes our child, and so stays in the tree (on Linux)."""
    _prctl(_SET_CHILD_SUBREAPER, 1)


def die_with_parent() -> None:
    _prctl(_SET_PARENT_DEATH_SIGNAL, signal.SIGKILL)


def usage() -> tuple[float, int]:
    """CPU seconds and resident bytes of all descendants. Pages that they share count for each."""
    cpu, memory = 0.0, 0
    for process in psutil.Process().children(recursive=True):
        with contextlib.suppress(psutil.Error), process.oneshot():
            cpu += sum(process.cpu_times()[:4])
            memory += process.memory_info().rss
    return cpu, memory


def distinct_memory() -> int:
    """Resident bytes of all descendants, with shared pages counted once. This is slower."""
    memory = 0
    for worker in psutil.Process().children():
        with contextlib.suppress(psutil.Error):
            memory += worker.memory_info().rss + sum(map(_added, worker.children(recursive=True)))
    return memory


def _added(process: psutil.Process) -> int:
    """The bytes that a process holds beyond its parent's."""
    with contextlib.suppress(psutil.Error):
        parent = psutil.Process(process.ppid())
        if process.cmdline() != parent.cmdline():
            return process.memory_info().rss
        # A fork has its parent's pages until it writes to them. A vfork, which starts most
        # programs, has the very same address space, so that even its "unique" pages are not.
        own = process.memory_full_info()
        # A vfork may have started its program by now, so look at the command line again.
        if process.memory_info() != parent.memory_info() and process.cmdline() == parent.cmdline():
            return own.uss
    return 0


def describe_exit(code: int) -> str:
    return f"died ({signal.strsignal(-code)})" if code < 0 else f"exited with status {code}"


def end_descendants() -> None:
    """Kill and wait for them all. One may fork meanwhile, so look again until none is left."""
    while True:
        try:
            os.waitpid(-1, os.WNOHANG)
        except ChildProcessError:
            return
        for process in psutil.Process().children(recursive=True):
            with contextlib.suppress(psutil.Error):
                process.kill()
        with contextlib.suppress(ChildProcessError):
            os.waitpid(-1, 0)
