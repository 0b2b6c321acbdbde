"""Which stored rows stand for a config's variants."""

import json
import sqlite3
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import lru_cache

from sat_experiments.config.variants import Variant
from sat_experiments.solvers.interface import COUNTERS, Result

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
        usable = [row for row in rows if row.dependencies == variant.dependencies]
        exact = (r for r in usable if r.code == variant.code and r.id not in self.ids.values())
        if current := next(exact, None):
            number, unlike = current.id, json.loads(current.unlike)
        else:
            setting = {"solver": variant.solver, "options": json.dumps(variant.options._identity())}
            versions = {"code": variant.code, "dependencies": variant.dependencies}
            row = {**setting, **versions, "copy": variant.copy}
            number, unlike = insert(self._database, "variants", row), []
            if not usable and any(row.id in self._used for row in rows):
                self.outdated.append(variant)
        others = [row for row in usable if row.id in self._used and row.id not in (number, *unlike)]
        self.ids[variant.name], self._others[variant.name] = number, (variant, others)
        return number

    def forerunners(self) -> list[Forerunner]:
        """Those that need a replay. Rows with the very same code are taken over at once."""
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
        database.execute("CREATE TEMP TABLE others (variant INTEGER, current, name, limits)")
        database.execute("CREATE INDEX others_by_variant ON others (variant)")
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
        return runs, known

    def settle(self, forerunner: Forerunner, keep: bool) -> None:
        """Its runs either count for today's source too, or stay behind for their own."""
        query = "UPDATE variants SET unlike = json_insert(unlike, '$[#]', :old) WHERE id = :new"
        if keep:
            query = "UPDATE OR IGNORE runs SET variant = :new WHERE variant = :old"
        current = self.ids[forerunner.variant.name]
        self._database.executemany(query, [{"new": current, "old": row} for row in forerunner.rows])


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
