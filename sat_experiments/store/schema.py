"""The store's format, and opening a store."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from sat_experiments._support.errors import SatxError

FILE_NAME = "results.sqlite"
APPLICATION_ID = int.from_bytes(b"satx")
# Stores of every released format must open: a change here needs a new number and a migration.
FORMAT_VERSION = 1

TABLES = """
-- All that was ever run in this folder.
CREATE TABLE launches (id INTEGER PRIMARY KEY, started TEXT, workers TEXT, config TEXT);
CREATE TABLE environments (id INTEGER PRIMARY KEY, description TEXT UNIQUE);
CREATE TABLE sources (
    id INTEGER PRIMARY KEY, key TEXT UNIQUE, generator TEXT, version TEXT, options TEXT,
    file_sha256 TEXT
);
CREATE TABLE variants (
    id INTEGER PRIMARY KEY, key TEXT UNIQUE, solver TEXT, version TEXT, options TEXT, limits TEXT
);
CREATE TABLE formulas (
    source INTEGER, instance_seed INTEGER, sha256 TEXT, variables INTEGER, clauses INTEGER,
    PRIMARY KEY (source, instance_seed)
) WITHOUT ROWID;
CREATE TABLE runs (
    source INTEGER, instance_seed INTEGER, variant INTEGER, seed INTEGER,
    status TEXT, verified INTEGER, cpu_seconds REAL, wall_seconds REAL,
    conflicts INTEGER, decisions INTEGER, propagations INTEGER, restarts INTEGER,
    statistics TEXT, detail TEXT, launch INTEGER, environment INTEGER,
    PRIMARY KEY (source, instance_seed, variant, seed)
) WITHOUT ROWID;

-- What the latest config asks for. Its results are the runs that match all three.
CREATE TABLE planned_sources (
    position INTEGER PRIMARY KEY, source INTEGER, name TEXT, family TEXT, expected TEXT,
    first_seed INTEGER, count INTEGER, parameters TEXT
);
CREATE TABLE planned_variants (
    position INTEGER PRIMARY KEY, variant INTEGER UNIQUE, name TEXT, label TEXT, baseline TEXT,
    given TEXT, swept TEXT
);
CREATE TABLE planned_seeds (seed INTEGER PRIMARY KEY);
"""

PLANNED_RUNS = """
    planned_sources AS s
    CROSS JOIN runs AS r ON r.source = s.source
        AND r.instance_seed BETWEEN s.first_seed AND s.first_seed + s.count - 1
    CROSS JOIN planned_variants AS v ON v.variant = r.variant
    CROSS JOIN planned_seeds AS p ON p.seed = r.seed
"""


def is_blank(database: sqlite3.Connection) -> bool:
    return database.execute("SELECT 1 FROM sqlite_master").fetchone() is None


def check_format(database: sqlite3.Connection, path: Path) -> None:
    if database.execute("PRAGMA application_id").fetchone()[0] != APPLICATION_ID:
        raise SatxError(f"{path}: this is not a satx store")
    if (found := database.execute("PRAGMA user_version").fetchone()[0]) > FORMAT_VERSION:
        raise SatxError(
            f"{path}: its format is {found}, newer than our {FORMAT_VERSION}; upgrade satx"
        )


@contextmanager
def reading(folder: Path) -> Iterator[sqlite3.Connection]:
    """One consistent view of a store, even while a sweep writes to it."""
    path = folder / FILE_NAME
    try:
        # Not read-only: after a crash, SQLite must be able to finish or undo the last write.
        address = f"{path.resolve().as_uri()}?mode=rw"
        with closing(sqlite3.connect(address, uri=True, timeout=30)) as database:
            database.execute("PRAGMA query_only = ON")
            database.execute("BEGIN")
            check_format(database, path)
            yield database
    except sqlite3.Error as error:
        raise SatxError(f"{path}: cannot read the store: {error}") from None
