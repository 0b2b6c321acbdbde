"""Writing a sweep's runs, each the moment that it finishes."""

import contextlib
import fcntl
import json
import sqlite3
from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path

from sat_experiments._support.errors import SatxError
from sat_experiments.config.plan import Job, Plan
from sat_experiments.solvers.interface import FAILED

from .outcome import Outcome
from .schema import APPLICATION_ID, FILE_NAME, FORMAT_VERSION, TABLES, check_format, is_blank


@contextlib.contextmanager
def writing(folder: Path) -> Iterator["Store"]:
    """Open a folder's store, or make it. Only one process at a time may."""
    path = folder / FILE_NAME
    with contextlib.ExitStack() as stack:
        try:
            folder.mkdir(parents=True, exist_ok=True)
            # The system drops the lock when its holder dies, so none is ever stale.
            lock = stack.enter_context((folder / ".lock").open("a"))
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise SatxError(f"another satx is running in {folder}; wait, or use --out") from None
        except OSError as error:
            raise SatxError(f"cannot write to {folder}: {error.strerror}") from None
        try:
            database = stack.enter_context(contextlib.closing(sqlite3.connect(path, timeout=30)))
            if is_blank(database):
                database.executescript(
                    f"BEGIN; PRAGMA application_id = {APPLICATION_ID};"
                    f"PRAGMA user_version = {FORMAT_VERSION}; {TABLES} COMMIT;"
                )
            check_format(database, path)
            # With a write-ahead log, readers and the writer never wait for each other.
            database.executescript("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL;")
            stack.callback(_leave_one_file, database)
            yield Store(database)
        except sqlite3.Error as error:
            raise SatxError(
                f"{path}: cannot write to the store: {error}. The runs stored so far are kept; "
                "mend the cause and run again"
            ) from None


def _leave_one_file(database: sqlite3.Connection) -> None:
    """So that the store can be copied, and read where nothing can be written."""
    with contextlib.suppress(sqlite3.Error):  # A reader has it open. That harms nothing.
        database.executescript("PRAGMA busy_timeout = 200; PRAGMA journal_mode = DELETE;")


class Store:
    def __init__(self, database: sqlite3.Connection) -> None:
        self.database = database
        self._ids: dict[str, int] = {}  # Of sources, variants and environments.
        self._launch = 0

    def begin(self, plan: Plan, workers: str) -> None:
        """Make this plan the current one. Runs of earlier plans stay, in case one comes back."""
        with self.database as database:
            started = datetime.now(UTC).isoformat(timespec="seconds")
            config = json.dumps(plan.resolved() | {"unfetched": plan.unfetched}, default=str)
            row = database.execute(
                "INSERT INTO launches VALUES (NULL,?,?,?)", (started, workers, config)
            )
            self._launch = row.lastrowid or 0
            for table in ("planned_sources", "planned_variants", "planned_seeds"):
                database.execute(f"DELETE FROM {table}")
            self._plan_sources(plan)
            self._plan_variants(plan)
            database.executemany("INSERT INTO planned_seeds VALUES (?)", zip(plan.config.seed_list))

    def _plan_sources(self, plan: Plan) -> None:
        for source in plan.sources:
            options = source.options and source.options.model_dump_json()
            about = (source.generator, source.version, options, source.file_sha256)
            self.database.execute(
                "INSERT INTO planned_sources VALUES (NULL,?,?,?,?,?,?,?)",
                (
                    self._id("sources", "key", source.key, *about),
                    source.name,
                    source.family,
                    source.expected,
                    source.seeds.start,
                    len(source.seeds),
                    json.dumps(source.parameters),
                ),
            )

    def _plan_variants(self, plan: Plan) -> None:
        limits = plan.config.limits.model_dump_json()
        for variant in plan.variants:
            about = (variant.solver, variant.version, variant.options.model_dump_json(), limits)
            self.database.execute(
                "INSERT INTO planned_variants VALUES (NULL,?,?,?,?,?,?)",
                (
                    self._id("variants", "key", variant.key, *about),
                    variant.name,
                    variant.label,
                    variant.baseline,
                    json.dumps(variant.given),
                    json.dumps(list(variant.swept)),
                ),
            )

    def _id(self, table: str, column: str, key: str, *about: object) -> int:
        if key not in self._ids:
            marks = ",?" * len(about)
            self.database.execute(
                f"INSERT OR IGNORE INTO {table} VALUES (NULL,?{marks})", (key, *about)
            )
            row = self.database.execute(f"SELECT id FROM {table} WHERE {column} = ?", (key,))
            self._ids[key] = row.fetchone()[0]
        return self._ids[key]

    def add(self, job: Job, outcome: Outcome) -> None:
        result, instance = outcome.result, (self._ids[job.source.key], job.instance_seed)
        with self.database as database:
            if facts := outcome.facts:
                database.execute(
                    "INSERT OR IGNORE INTO formulas VALUES (?,?,?,?,?)",
                    (*instance, facts.sha256, facts.variables, facts.clauses),
                )
            database.execute(
                "INSERT OR REPLACE INTO runs VALUES (?,?,?,?,?,?,?,?,?,?,?,?,?,?,?,?)",
                (
                    *instance,
                    self._ids[job.variant.key],
                    job.seed,
                    result.status,
                    result.verified,
                    result.cpu_seconds,
                    result.wall_seconds,
                    result.conflicts,
                    result.decisions,
                    result.propagations,
                    result.restarts,
                    json.dumps(result.statistics) if result.statistics else None,
                    result.detail or None,
                    self._launch,
                    self._id("environments", "description", outcome.environment),
                ),
            )

    def missing(self, plan: Plan, retry_failed: bool) -> Iterator[Job]:
        """The plan's runs that are not stored, instance by instance.

        The variants take turns, and each round starts one further on, so that neither a drift
        in the machine's speed nor going first favours any.
        """
        config, variants, rounds = plan.config, plan.variants, 0
        query = "SELECT status FROM runs WHERE (source, instance_seed, variant, seed) = (?,?,?,?)"
        for source in plan.sources:
            for instance_seed in source.seeds:
                for seed in config.seed_list:
                    first, rounds = rounds % len(variants), rounds + 1
                    for variant in variants[first:] + variants[:first]:
                        key = (self._ids[source.key], instance_seed, self._ids[variant.key], seed)
                        row = self.database.execute(query, key).fetchone()
                        if row is None or (retry_failed and row[0] in FAILED):
                            yield Job(
                                source, instance_seed, variant, seed, config.limits, config.verify
                            )
