"""Which stored rows stand for a config's sources."""

import json
import sqlite3
from collections import defaultdict
from typing import Any

from sat_experiments.config.sources import Source

from .schema import insert


class SourceRows:
    """A row for each source and version of its generator."""

    def __init__(self, database: sqlite3.Connection) -> None:
        self._database = database
        self._by_key: dict[str, dict[str, int]] = defaultdict(dict)
        self._generated: dict[str, dict[int, dict[str, Any]]] = defaultdict(dict)
        query = "SELECT id, key, version, generator, options FROM sources"
        for number, key, version, generator, options in database.execute(query):
            self._by_key[key][version] = number
            if generator:
                self._generated[generator][number] = json.loads(options)

    def id_of(self, source: Source) -> int:
        versions = self._by_key[source.key]
        if source.version not in versions:
            row = {"key": source.key, "generator": source.generator, "version": source.version}
            options = source.options and json.dumps(source.options._settings())
            about = {"options": options, "file_sha256": source.file_sha256}
            versions[source.version] = insert(self._database, "sources", row | about)
        return versions[source.version]

    def set_aside(self, planned: set[int]) -> None:
        """Rows that the config uses are no other source's forerunners."""
        for rows in self._generated.values():
            for number in planned & rows.keys():
                del rows[number]

    def forerunners(self, source: Source) -> dict[int, bool]:
        """Rows that may have had this source's formulas, and whether all their options agree.

        A generator's options can come and go, so only those that the config sets must agree.
        """
        found, rows = {}, self._generated.get(source.generator or "", {})
        settings = source.options._settings() if source.options and rows else {}
        for number, options in rows.items():
            differing = {name for name, own in settings.items() if options.get(name, own) != own}
            if not differing & source.parameters.keys():
                found[number] = not differing
        versions = self._by_key[source.key]
        return found | {row: True for own, row in versions.items() if own != source.version}
