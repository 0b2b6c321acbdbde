"""Watching the files behind the runs while a sweep goes on, and saying what has changed."""

import logging
import os
import sys
import time
from collections import defaultdict
from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from functools import partial
from typing import Never

from tqdm import tqdm

from sat_experiments._support.errors import SatxError, listed
from sat_experiments._support.file_digest import ABSENT, file_digest, stamp
from sat_experiments._support.reads import MOST_READS, Reads
from sat_experiments._support.watched import Watched
from sat_experiments.config.plan import Job
from sat_experiments.config.variants import Variant
from sat_experiments.solvers.interface import SOLVERS
from sat_experiments.store.outcome import Outcome
from sat_experiments.store.records import Record
from sat_experiments.store.writing import Store

from .job import Execute

log = logging.getLogger(__name__)

_MANY_FILES = 200  # So many are looked at once a second, and not after each run.


def watching(execute: Execute, store: Store) -> Execute:
    """The same runs, but one whose inputs have changed meanwhile ends the sweep, unstored."""
    outputs: set[str] = set()
    variants: dict[str, _Watch] = {}

    def watch_over(own: Variant) -> None:
        if own.watched and own.name not in variants:
            variants[own.name] = _Watch(own.watched, *store.variants.record_of(own), outputs)
            variants[own.name].mark_outputs()

    def announced(jobs: Iterator[Job]) -> Iterator[Job]:
        """A tuning adds variants as it goes."""
        for job in jobs:
            watch_over(job.variant)
            yield job

    for variant in store.plan.variants:
        watch_over(variant)
    sources = {
        (own.key, own.seeds): _Watch(
            own.watched, *store.sources.record_of(own), outputs, folders=True
        )
        for own in store.plan.sources
        if own.watched
    }

    def watched(jobs: Iterator[Job]) -> Generator[tuple[Job, Outcome], None, None]:
        with closing(execute(announced(jobs))) as finished:
            for job, outcome in finished:
                known = len(outputs)
                if source := sources.get((job.source.key, job.source.seeds)):
                    source.look(outcome.built_from)
                if job.solves and (own := variants.get(job.variant.name)):
                    own.look(outcome.solved_from)
                if len(outputs) > known:
                    for watch in (*variants.values(), *sources.values()):
                        watch.mark_outputs()
                yield job, outcome

    return watched


class _Watch:
    """Over the files of one variant or source."""

    def __init__(
        self,
        watched: Watched,
        record: Record,
        save: Callable[[], None],
        outputs: set[str],
        folders: bool = False,
    ) -> None:
        self._watched, self._record, self._save = watched, record, save
        self._outputs, self._folders = outputs, folders
        self._stamps = {name: stamp(path) for name, path in watched.named.items()}
        self._has_run, self._looked = False, 0.0

    def look(self, reads: Reads) -> None:
        watched, record = self._watched, self._record
        for name, path in watched.named.items():
            if name not in record.outputs and stamp(path) != self._stamps[name]:
                self._judge(name)
        if len(watched.inputs) < _MANY_FILES or time.monotonic() > self._looked + 1:
            self._looked = time.monotonic()
            for name, path in watched.inputs.items():
                if file_digest(path) != record.files.get(name, ABSENT):
                    _stop(name)
        self._note(reads)
        self._has_run = True

    def _judge(self, name: str) -> None:
        """A file on the command line was touched: either the program wrote it, or someone else."""
        path, before = self._watched.named[name], self._stamps[name]
        now, role = stamp(path), self._watched.roles[name]
        if not (os.path.isfile(path) or name in self._record.files):
            return
        rewritten = now and before and now.modified != before.modified
        # A program writes most of its outputs in every run, so in the first one too.
        is_output = not before or (rewritten and (role == "output" or not self._has_run))
        if name in self._outputs or (is_output and role != "input"):
            if name not in self._outputs:
                with tqdm.external_write_mode(sys.stderr):
                    log.info("%s is taken for an output; if it is read, put it in depends", name)
            self._outputs.add(name)
            self.mark_outputs()
        elif file_digest(path) != self._record.files.get(name, ABSENT):
            _stop(name)

    def mark_outputs(self) -> None:
        if new := (self._outputs & self._watched.named.keys()) - set(self._record.outputs):
            for name in new:
                self._record.mark_output(name)
            self._save()

    def _note(self, reads: Reads) -> None:
        record, name_of = self._record, partial(os.path.relpath, start=self._watched.folder)
        before = len(record.read), len(record.outputs)
        for path in reads.written:
            if name_of(path) in record.read:
                record.mark_output(name_of(path))
        for path, digest in reads.digests.items():
            name = name_of(path)
            if record.read.get(name) == digest or name in record.outputs:
                continue
            if self._watched.ignores(name) or len(record.read) >= MOST_READS:
                continue
            if os.path.isdir(path):  # Files come and go beside a sweep, which is no reason to stop.
                record.read |= {name: record.read.get(name, digest)} if self._folders else {}
            elif name in record.read or os.path.exists(path) or digest == ABSENT:
                # Otherwise only a cluster's workers have it.
                if record.read.get(name, file_digest(path)) != digest:
                    _stop(name)
                record.read[name] = digest
        if before != (len(record.read), len(record.outputs)):
            record.folder = str(self._watched.folder)
            self._save()
            if len(record.read) >= MOST_READS:
                advice = "list their folder under depends"
                log.warning("your code reads more files than satx keeps track of; %s", advice)


def _stop(name: str) -> Never:
    hint = f'If the runs write that file, say depends: ["!{name}"]'
    raise SatxError(f"{name} has changed since the sweep began; run it again. {hint}")


def explain_changes(store: Store) -> None:
    """A line for each reason why a variant's stored runs no longer count, or may not."""
    causes = defaultdict(list)
    for variant in store.variants.outdated:
        changed = store.variants.changed_files[variant.name]
        whose = "your own code" if variant.watched else "a heuristic that comes with satx"
        cause = SOLVERS.get(variant.solver).outside or whose
        causes[cause, listed(changed) if changed else ""].append(variant.name)
    for (cause, files), names in causes.items():
        said = f"{cause} has changed, so the runs of {listed(names)} are made again"
        log.info("%s%s", said, files and f": the change is in {files}")
    # A tuning gives its own labels to other settings as it goes, which is no news.
    for name, options in () if "tuning" in store.plan.notes else store.variants.reset.items():
        log.info("the runs of %s are made again, since its %s changed", name, listed(options))
    for variant, newer in store.variants.unsure:
        log.warning(
            "the runs of %s stay, but they are older than %s, which satx did not watch then; "
            "after an edit, use --redo",
            variant.name,
            listed(newer),
        )
