"""Running a program to its end, and reading its output meanwhile."""

import os
import signal
import subprocess
import time
from selectors import EVENT_READ, DefaultSelector
from typing import BinaryIO

from sat_experiments._support.processes import end_descendants

from ..clock import Stopwatch
from .output import Stream

_POLL_SECONDS = 0.02
# How a wrapper ends when it is asked to stop. The solver below it may still be printing.
_ASKED = {code for how in (signal.SIGINT, signal.SIGTERM) for code in (-how, 128 + how, 1)}
_LAST_WORDS_SECONDS = 1


def run_program(
    command: list[str],
    folder: str | None,
    given: BinaryIO,
    streams: tuple[Stream, Stream],
    clock: Stopwatch,
) -> int:
    """Its exit status. Pipes, unlike files, take no disk however much it prints."""
    pipe = subprocess.PIPE
    with (
        DefaultSelector() as pipes,
        clock,
        subprocess.Popen(command, stdin=given, stdout=pipe, stderr=pipe, cwd=folder) as process,
    ):
        for file, stream in zip((process.stdout, process.stderr), streams, strict=True):
            assert file is not None
            pipes.register(file, EVENT_READ, stream)
        # A child that it leaves behind can hold the pipes open for good.
        while pipes.get_map() and process.poll() is None:
            _read(pipes, clock)
        deadline = time.monotonic() + _LAST_WORDS_SECONDS * (process.wait() in _ASKED)
        while pipes.get_map() and time.monotonic() < deadline:
            _read(pipes, clock)
        end_descendants()  # Waiting for them adds their time to the clock.
        while pipes.get_map() and _read(pipes, clock):
            pass
    if process.returncode == -signal.SIGTERM:
        time.sleep(0.2)  # If a batch system is ending us all, this is no fault of the program.
    return process.returncode


def _read(pipes: DefaultSelector, clock: Stopwatch) -> bool:
    with clock.not_counting(alongside=True):
        ready = pipes.select(_POLL_SECONDS)
        for key, _ in ready:
            key.data.feed(data := os.read(key.fd, 1 << 16))
            if not data:
                pipes.unregister(key.fileobj)
    return bool(ready)
