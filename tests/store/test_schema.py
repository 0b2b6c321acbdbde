import csv
import shutil
import sqlite3
from pathlib import Path

import pytest

from sat_experiments import SatxError, load_results, run
from tests.helpers import ROOT


def test_a_store_of_format_1_opens_whole():
    shutil.copytree(ROOT / "tests" / "stores" / "format-1", "old")
    expected = list(csv.DictReader(Path("old/export.csv").read_text().splitlines()))
    loaded = list(csv.DictReader(load_results("old").to_csv(index=False).splitlines()))
    assert len(expected) == 12
    assert [{key: row[key] for key in expected[0]} for row in loaded] == expected


def test_a_newer_or_foreign_store_is_refused_and_left_alone(config):
    Path("out").mkdir()
    for pragmas, message in (
        ("", "not a satx store"),
        ("PRAGMA application_id = 1935766648; PRAGMA user_version = 9", "upgrade"),
    ):
        with sqlite3.connect("out/results.sqlite") as database:
            database.executescript(f"CREATE TABLE IF NOT EXISTS theirs (x); {pragmas}")
        before = Path("out/results.sqlite").read_bytes()
        for action in (lambda: run(config(), "out"), lambda: load_results("out")):
            with pytest.raises(SatxError, match=message):
                action()
        assert Path("out/results.sqlite").read_bytes() == before
