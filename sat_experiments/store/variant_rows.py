"""Which stored rows stand for a config's variants."""

import json
import os
import sqlite3
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache, partial

from sat_experiments._support.programs import ProgramOptions
from sat_experiments.config.variants import Variant
from sat_experiments.solvers.interface import COUNTERS, Result

from .records import Record
from .schema import IS_KNOWN, insert, stored_runs


@dataclass(frozen=True)
class _Row:
    id: int
    options: str
    code: str
    dependencies: str
    unlike: str


@dataclass(frozen=True)
class EarlierRun:
    source: int
    instance_seed: int
    seed: int
    result: Result


@dataclass(frozen=True)
class Forerunner:
    """Rows with a variant's setting but another source of ours, and their runs that it lacks."""

    variant: Variant
    rows: list[int]
    runs: list[EarlierRun]


class VariantRows:
    """A row for each setting and state of its code."""

    def __init__(self, database: sqlite3.Connection) -> None:
        self._database = database
        self.ids: dict[str, int] = {}
        self.outdated: list[Variant] = []  # Their runs were made with other dependencies.
        self.changed_files: dict[str, list[str]] = {}  # By the name of each of those.
        self.reset: dict[str, list[str]] = {}  # These had runs under other values of these options.
        self.unsure: list[tuple[Variant, list[str]]] = []  # Their runs never recorded these files.
        self._records: dict[str, Record] = {}
        query = (
            "SELECT name, id, solver, options FROM planned_variants JOIN variants ON id = variant"
        )
        self._before = {name: rest for name, *rest in database.execute(query)}
        self._others: dict[str, tuple[Variant, list[_Row]]] = {}
        self._used = {row for (row,) in database.execute("SELECT DISTINCT variant FROM runs")}
        self._rows: dict[tuple[str, int], list[_Row]] = defaultdict(list)
        for solver, copy, *row in database.execute(
            "SELECT solver, copy, id, options, code, dependencies, unlike "
            "FROM variants WHERE NOT retired ORDER BY id DESC"
        ):
            self._rows[solver, copy].append(_Row(*row))

    def choose(self, variant: Variant, afresh: bool) -> int:
        rows = _same_setting(self._rows[variant.solver, variant.copy], variant)
        if afresh:
            retire = "UPDATE variants SET retired = 1 WHERE id = ?"
            self._database.executemany(retire, ((row.id,) for row in rows))
            rows = []
        records = {row: Record.parse(row.dependencies) for row in rows}
        record, usable = self._usable(variant, records)
        exact = (r for r in usable if r.code == variant.code and r.id not in self.ids.values())
        if current := next(exact, None):
            number, unlike = current.id, json.loads(current.unlike)
            record.head = records[current].head
        else:
            setting = {"solver": variant.solver, "options": json.dumps(variant.options._identity())}
            versions = {"code": variant.code, "dependencies": record.head}
            row = {**setting, **versions, "copy": variant.copy}
            number, unlike = insert(self._database, "variants", row), []
            if not (usable or afresh):
                self._find_cause(variant, records)
        others = [row for row in usable if row.id in self._used and row.id not in (number, *unlike)]
        self.ids[variant.name], self._others[variant.name] = number, (variant, others)
        self._records[variant.name] = record
        self._save(variant)
        return number

    def has_outdated_runs(self, variant: Variant) -> bool:
        """Whether its only runs so far were made by other code."""
        if self.ids[variant.name] in self._used:
            return False
        return bool(self._others[variant.name][1]) or variant in self.outdated[-1:]

    def record_of(self, variant: Variant) -> tuple[Record, Callable[[], None]]:
        """And what stores it after a change."""
        return self._records[variant.name], partial(self._save, variant)

    def _save(self, variant: Variant) -> None:
        query = "UPDATE variants SET dependencies = ? WHERE id = ?"
        self._database.execute(query, (str(self._records[variant.name]), self.ids[variant.name]))

    def _usable(self, variant: Variant, records: dict[_Row, Record]) -> tuple[Record, list[_Row]]:
        """Today's record, with what earlier ones have learnt, and the rows that agree with it."""
        core, watched = variant.dependencies, variant.watched
        usable = [row for row, own in records.items() if own.holds(core, watched)]
        outputs = [name for own in records.values() for name in own.outputs]
        bare = [row for row, own in records.items() if own.core is None and watched]
        versions = _versions_in_format_2(variant, every=bool(bare))
        for row in bare:
            if row.dependencies in versions and not watched.listed:
                usable.append(row)
                outputs += versions[row.dependencies]
                self._doubt(variant, row, outputs)
        record = Record.of(core, watched, outputs)
        record.head = next(iter(versions))
        for own in (records[row] for row in usable if records[row].read):
            record.read, record.folder = record.read | own.read, own.folder
        return record, usable

    def _doubt(self, variant: Variant, row: _Row, outputs: list[str]) -> None:
        """A copy or a checkout gives a file a new time too, so that alone discards no run."""
        query = "SELECT min(started) FROM runs JOIN launches ON id = launch WHERE variant = ?"
        (started,) = self._database.execute(query, (row.id,)).fetchone()
        options, watched = variant.options, variant.watched
        hashed = options.arguments() if isinstance(options, ProgramOptions) else []
        skipped = {*outputs, *map(os.path.normpath, hashed)}
        if newer := [
            name
            for name, path in (watched.inputs | watched.named).items()
            if started and name not in skipped and os.path.isfile(path)
            if path.stat().st_mtime > datetime.fromisoformat(started).timestamp() + 1
        ]:
            self.unsure.append((variant, newer))

    def _find_cause(self, variant: Variant, records: dict[_Row, Record]) -> None:
        """Why a variant that had runs has none now."""
        number, solver, options = self._before.get(variant.name, (None, "", ""))
        used = {row.id: own for row, own in records.items() if row.id in self._used}
        if used:
            old = used.get(number) or next(iter(used.values()))
            self.outdated.append(variant)
            self.changed_files[variant.name] = old.changes(variant.watched) if old.core else []
        elif number in self._used:
            before = json.loads(options) | {"solver": solver}
            now = variant.options._identity() | {"solver": variant.solver}
            differing = [
                name
                for name, own in now.items()
                if before.get(name) != own and (name in before or name in variant.given)
            ]
            if differing:
                self.reset[variant.name] = ["solver"] if "solver" in differing else differing

    def forerunners(self) -> list[Forerunner]:
        """Those that need a replay, one for each variant. Settling one brings up its next.

        Rows with the very same code are taken over at once.
        """
        found, (runs, known) = [], self._earlier_runs()
        for name, (variant, others) in self._others.items():
            # Format 1 had a row for each set of limits. The one that spares most goes first.
            spared = {row: known[name, row.id] for row in others if runs[name, row.id]}
            rows = sorted(spared, key=spared.__getitem__, reverse=True)
            if ids := [row.id for row in rows if row.code == rows[0].code]:
                forerunner = Forerunner(variant, ids, runs[name, ids[0]])
                if rows[0].code == variant.code:
                    self.settle(forerunner, keep=True)
                else:
                    found.append(forerunner)
        return found

    def _earlier_runs(
        self,
    ) -> tuple[dict[tuple[str, int], list[EarlierRun]], Counter[tuple[str, int]]]:
        """By variant and row: the planned runs that only it has, and how many would count."""
        runs: dict[tuple[str, int], list[EarlierRun]] = defaultdict(list)
        database, known = self._database, Counter[tuple[str, int]]()
        pairs = [(row.id, name) for name, (_, others) in self._others.items() for row in others]
        if not pairs:
            return runs, known
        database.execute(
            "CREATE TEMP TABLE IF NOT EXISTS others (variant INTEGER, current, name, limits)"
        )
        database.execute("CREATE INDEX IF NOT EXISTS others_by_variant ON others (variant)")
        database.executemany(
            "INSERT INTO others SELECT ?, variant, name, limits "
            "FROM planned_variants WHERE name = ?",
            pairs,
        )
        for (
            name,
            row,
            is_known,
            source,
            instance_seed,
            seed,
            status,
            *costs,
        ) in database.execute(f"""
            SELECT v.name, r.variant, {IS_KNOWN}, r.source, r.instance_seed, r.seed, r.status,
                r.cpu_seconds, {", ".join(f"r.{counter}" for counter in COUNTERS)}
            FROM {stored_runs("others")} WHERE NOT EXISTS (
                SELECT 1 FROM runs WHERE (source, instance_seed, variant, seed)
                    = (r.source, r.instance_seed, v.current, r.seed)
            )
        """):
            result = Result(status, None, *costs)
            runs[name, row].append(EarlierRun(source, instance_seed, seed, result))
            known[name, row] += bool(is_known)
        database.execute("DELETE FROM others")
        return runs, known

    def settle(self, forerunner: Forerunner, keep: bool) -> None:
        """Its runs either count for today's source too, or stay behind for their own."""
        query = "UPDATE variants SET unlike = json_insert(unlike, '$[#]', :old) WHERE id = :new"
        if keep:
            query = "UPDATE OR IGNORE runs SET variant = :new WHERE variant = :old"
        current = self.ids[forerunner.variant.name]
        self._database.executemany(query, [{"new": current, "old": row} for row in forerunner.rows])
        _, others = self._others[forerunner.variant.name]
        others[:] = [row for row in others if row.id not in forerunner.rows]


def _versions_in_format_2(variant: Variant, every: bool) -> dict[str, list[str]]:
    """What that format may have stored for the variant, each with the outputs that it implies."""
    if not isinstance(variant.options, ProgramOptions):
        return {variant.dependencies: []}
    found: dict[str, list[str]] = {}
    for digest, absent in variant.options.versions_in_format_2():
        if all(variant.watched.roles.get(name) != "input" for name in absent):
            found.setdefault(digest, absent)
        if not every:
            break
    return found


def _same_setting(rows: list[_Row], variant: Variant) -> list[_Row]:
    """An option that is newer than a row does not count, unless the config has changed it."""
    wanted, fields = variant.options._identity(), type(variant.options).model_fields
    changed = {
        name
        for name in wanted.keys() & set(variant.given)
        if getattr(variant.options, name) != fields[name].default
    }

    def agrees(options: dict[str, object]) -> bool:
        same = all(options.get(name, value) == value for name, value in wanted.items())
        return same and changed <= options.keys()

    return [row for row in rows if agrees(_parsed(row.options))]


_parsed = lru_cache(maxsize=10_000)(json.loads)
