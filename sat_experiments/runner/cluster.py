"""Running jobs on a Dask cluster. Each Dask thread uses a sandbox, as a local worker does."""

import logging
import select
import tempfile
import threading
from collections.abc import Generator, Iterator
from concurrent.futures import CancelledError
from dataclasses import replace
from pathlib import Path
from typing import Any

from sat_experiments._support.errors import SatxError
from sat_experiments.config.plan import Job
from sat_experiments.store.outcome import Outcome

from .job import as_call, outcome_of
from .sandbox import Reply, Sandbox, Stopped

log = logging.getLogger(__name__)

_IDLE_SECONDS = 3  # After this a sandbox ends, so that none outlives its sweep.


def run_on_cluster(jobs: Iterator[Job], address: str) -> Generator[tuple[Job, Outcome], None, None]:
    try:
        from distributed import Client, KilledWorker, wait
    except ImportError:
        raise SatxError("--scheduler needs Dask: install satx with its 'cluster' extra") from None
    try:
        client = Client(address, timeout=10)
    except (OSError, ValueError):
        raise SatxError(f"found no Dask scheduler at {address}") from None
    running: dict[Any, Job] = {}

    def submit(job: Job, content: bytes | None = None) -> None:
        # Dask would take a bare dataclass apart, looking for futures.
        running[client.submit(_run, _Parcel(job, content), pure=False)] = job

    try:
        threads = _threads(client)
        if not threads:
            log.info("waiting for the cluster's workers")
        while True:
            while len(running) <= 2 * threads and (job := next(jobs, None)):
                submit(job)
            if not running:
                return
            try:
                done = wait(list(running), timeout=2, return_when="FIRST_COMPLETED").done
            except TimeoutError:
                done = set()
            for future in done:
                job = running.pop(future)
                try:
                    outcome = future.result()
                except KilledWorker:
                    outcome = outcome_of(
                        Reply(stopped=Stopped("ERROR", "every Dask worker that ran it died"))
                    )
                if outcome is not None:
                    yield job, outcome
                elif job.source.path:
                    submit(job, job.source.path.read_bytes())
            threads = _threads(client)
    except (OSError, CancelledError) as error:
        raise SatxError(f"lost the cluster ({error}); run the same command to resume") from None
    except ImportError as error:
        raise SatxError(f"a Dask worker lacks a package ({error}); install satx there") from None
    finally:
        client.close(timeout=1)


def _threads(client: Any) -> int:
    """Workers come and go, as a batch system grants them."""
    return int(sum(client.nthreads().values()))


class _Parcel:
    def __init__(self, job: Job, content: bytes | None) -> None:
        self.job, self.content = job, content


class _Slot:
    """A sandbox on a Dask worker, with the last instance file that was sent to it."""

    idle: list["_Slot"] = []  # noqa: RUF012
    lock = threading.Lock()

    def __init__(self) -> None:
        self.sandbox = Sandbox()
        self.folder = tempfile.TemporaryDirectory(prefix="satx-")
        self.timer: threading.Timer | None = None

    @classmethod
    def take(cls) -> "_Slot":
        with cls.lock:
            slot = cls.idle.pop() if cls.idle else cls()
        if slot.timer:
            slot.timer.cancel()
        return slot

    def release(self) -> None:
        self.timer = threading.Timer(_IDLE_SECONDS, self._expire)
        self.timer.daemon = True
        with self.lock:
            self.idle.append(self)
            self.timer.start()

    def _expire(self) -> None:
        with self.lock:
            if self not in self.idle:
                return
            self.idle.remove(self)
        self.sandbox.close()
        self.folder.cleanup()


def _run(parcel: _Parcel) -> Outcome | None:
    """On a Dask worker. None asks for the job again, with its file's content."""
    job, slot = parcel.job, _Slot.take()
    try:
        if job.source.path:
            path = Path(slot.folder.name, job.source.file_sha256)
            if not path.exists():
                if parcel.content is None:
                    return None
                for old in path.parent.iterdir():
                    old.unlink()
                path.write_bytes(parcel.content)
            job = replace(job, source=replace(job.source, path=path))
        slot.sandbox.send(as_call(job))
        while not select.select([slot.sandbox], [], [], 0.2)[0]:
            if _abandoned():
                slot.sandbox.close()
                return None
        return outcome_of(slot.sandbox.receive())
    finally:
        slot.release()


def _abandoned() -> bool:
    """Dask cannot stop a running task when its client has gone, but it does mark it."""
    from distributed import get_worker

    worker = get_worker()
    task = worker.state.tasks.get(worker.get_current_task())
    return task is None or task.state == "cancelled"
