"""Files as people bring them. inputs/EXPECTED.tsv gives the right result for each."""

import contextlib
import csv
import json
import os
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sat_experiments import Formula, SatxError, read_dimacs
from sat_experiments.cnf.drat import proof_fault
from sat_experiments.workflows.run import prepare
from tests.helpers import INPUTS

with (INPUTS / "EXPECTED.tsv").open() as table:
    EXPECTED = dict(list(csv.reader(table, delimiter="\t"))[1:])
TEXT = "c two clauses\np cnf 2 2\n1 2 0\n-1 0\n"


@pytest.mark.parametrize("name", [name for name, right in EXPECTED.items() if "with -1 2" in right])
def test_a_quirky_file_gives_its_model(name, satx):
    ran = satx("solve", INPUTS / name)
    assert (ran.status, ran.out.splitlines()[-2:]) == (10, ["s SATISFIABLE", "v -1 2 0"])
    assert ("warning" in ran.err) == ("warning" in EXPECTED[name])


@pytest.mark.parametrize(
    ("arguments", "model"),
    [
        (["empty-clause.cnf"], None),
        (["no-variables.cnf"], []),
        (["uncounted-empty-clause.cnf"], []),
        (["unused-variables.cnf"], [-1, 2, -3, -4, -5]),
        (["fewer-clauses-than-header.cnf", "--force"], [-1, 2]),
    ],
)
def test_an_edge_case_gives_its_answer(arguments, model, satx):
    ran = satx("solve", INPUTS / arguments[0], *arguments[1:], "--json")
    assert (ran.status, json.loads(ran.out)["model"]) == (20 if model is None else 10, model)


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("fewer-clauses-than-header.cnf", "4 clauses promised, 2 found"),
        ("cut-short.cnf.gz", "the archive is cut short"),
        ("word-in-clause.cnf", ":2: expected a literal, found 'x2'"),
        ("weighted.cnf", "this is MaxSAT (wcnf), not CNF"),
        ("soft-only.wcnf", "this is MaxSAT (wcnf), not CNF"),
        ("empty.cnf", "the file is empty"),
        ("huge-header.cnf", "limit of 268,435,455"),
        ("repeated-key.yaml", ":6: 'plain' is given twice"),
        ("misspelt-option.yaml", ":5: unknown option 'dart' for cdcl; did you mean 'darts'?"),
        ("memory-without-unit.yaml", "with a unit"),
        ("no-matching-files.yaml", f"'missing/*.cnf' in {INPUTS}"),
    ],
)
def test_a_bad_file_gets_one_line_and_nothing_runs(name, message, satx):
    ran = satx("run" if name.endswith(".yaml") else "solve", INPUTS / name)
    assert (ran.status, ran.out, ran.err.count("\n")) == (1, "", 1)
    assert message in ran.err
    assert not list(Path().iterdir())


def spoilt(text, pieces):
    """The text, with a few of its spans replaced."""

    def apply(edits):
        data = text.encode()
        for place, length, piece in edits:
            data = data[:place] + piece + data[place + length :]
        return data

    piece = st.sampled_from([piece.encode() for piece in pieces]) | st.binary(max_size=3)
    return st.lists(st.tuples(st.integers(0, len(text)), st.integers(0, 6), piece), max_size=4).map(
        apply
    )


NUMBERS = [
    "0",
    "-",
    "-0",
    " 0\n",
    "\n",
    "d ",
    "a",
    "c",
    "%",
    "99999999999999999999",
    "-9223372036854775808",
    "٣",
]
CONFIG = """name: f
instances: [{generator: ksat, variables: [5, 6], ratio: 2, count: 2}]
solvers:
  a: &a {solver: cdcl, darts: [1, 2], restart_schedule: [1]}
  b: {<<: *a, preset: modern}
seeds: 2
limits: {time: 1s}
scales: {quick: {baseline: b}}
"""
YAML = [
    "[]",
    "{}",
    "~",
    "[[1]]",
    "{a: b}",
    ": ",
    ", ",
    "\n",
    "*a",
    "!!x ",
    "1e999",
    "-1",
    '"\\0"',
    "? ",
]


@pytest.mark.property
@pytest.mark.parametrize(
    ("read", "samples"),
    [
        (read_dimacs, spoilt(TEXT, NUMBERS)),
        (
            lambda f: proof_fault(Formula.from_clauses([[1, 2], [-1, 2], [1, -2], [-1, -2]]), f),
            spoilt("d 1 3 0\n3 1 0\n1 0\n0\n", NUMBERS),
        ),
        (lambda f: prepare(f, None), spoilt(CONFIG, YAML)),
    ],
    ids=["dimacs", "proof", "config"],
)
def test_a_spoilt_file_is_read_or_refused_but_never_crashes(read, samples):
    @settings(
        max_examples=int(os.environ.get("FUZZ_EXAMPLES", 200)),
        derandomize=True,
        deadline=None,
        database=None,
    )
    @given(samples)
    def check(data):
        Path("f.yaml").write_bytes(data)
        with contextlib.suppress(SatxError):
            read("f.yaml")

    check()
