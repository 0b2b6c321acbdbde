"""Files as people bring them. tests/inputs/EXPECTED.tsv gives the right result for each."""

import bz2
import contextlib
import csv
import gzip
import json
import lzma
import os
import subprocess
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sat_experiments import Formula, SatxError, load_results, read_dimacs, write_dimacs
from sat_experiments.cnf import dimacs
from sat_experiments.cnf.drat import proof_fault
from sat_experiments.workflows.run import prepare

from .helpers import ROOT, SATX

INPUTS = ROOT / "tests" / "inputs"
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


def test_yaml_scalars_mean_what_their_option_needs(satx):
    assert prepare(INPUTS / "exponent.yaml", None)[0].config.limits.conflicts == 100_000
    assert satx("run", INPUTS / "labels-like-booleans.yaml", "--out", "out").status == 0
    assert sorted(load_results("out")["label"]) == ["no", "no", "on", "on"]


@pytest.mark.parametrize("pack", [bytes, gzip.compress, bz2.compress, lzma.compress])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_any_compression_encoding_and_line_end(pack, encoding, end):
    Path("f").write_bytes(pack(TEXT.replace("\n", end).encode(encoding)))
    assert read_dimacs("f").clauses == [[1, 2], [-1]]


def test_standard_input_may_be_compressed():
    ran = subprocess.run(
        [*SATX, "solve", "-"], input=gzip.compress(TEXT.encode()), capture_output=True
    )
    assert (ran.returncode, ran.stdout.splitlines()[-1]) == (10, b"v -1 2 0")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("p edge 2 1\ne 1 2\n", ":1: this is a graph"),
        ("p cnf 2 1\na 1 0\ne 2 0\n1 2 0\n", ":2: this is a quantified formula"),
        ("<!DOCTYPE html>\n<html>\n", ":1: this is a web page"),
        ("c new style\nh 1 2 0\n", ":2: this is MaxSAT"),
        ("p cnf 2 1\n1-2 0\n", "found '1-2'"),
        ("p cnf 2 1\n1 - 2 0\n", "found '-'"),
        ("p cnf 2 1\n1.5 0\n", "found '1.5'"),
        ("p cnf 2 1\n4294967297 0\n", "past the limit"),
        ("p cnf 2 1\n-" + "9" * 5000 + " 0\n", "past the limit"),
        ("p cnf 1 1\n1 0\np cnf 1 1\n1 0\n", ":3: a file has one header"),
        ("p cnf -1 1\n", "expected 'p cnf"),
        ("PK\3\4", "zip archive"),
        ("p cnf 1 400000\n" + "1 0\n" * 399_999 + "? 0\n", ":400001: "),
    ],
    ids=lambda value: value[:20],
)
def test_what_is_not_cnf_is_named(text, message):
    Path("f").write_text(text)
    with pytest.raises(SatxError, match=message):
        read_dimacs("f")


def test_an_archive_that_unpacks_too_far_is_refused(monkeypatch):
    monkeypatch.setattr(dimacs, "MAX_CHARACTERS", 1 << 21)
    Path("f").write_bytes(gzip.compress(b"\n" * (1 << 23)))
    with pytest.raises(SatxError, match="unpacks past the limit"):
        read_dimacs("f")


def test_dubois100_is_refused(benchmarks):
    with pytest.raises(SatxError, match=r"800 clauses promised, 598 found.*a 0 is missing"):
        read_dimacs(benchmarks / "formats" / "dubois100.cnf")


@pytest.mark.parametrize("suffix", ["", ".gz", ".bz2", ".xz"])
def test_what_is_written_reads_back(suffix):
    formula = Formula.from_clauses([[1, -2], [], [3]], 5, ["a\n1 0"])
    write_dimacs(formula, f"f.cnf{suffix}")
    again = read_dimacs(f"f.cnf{suffix}")
    assert (again.clauses, again.variables, again.comments) == (formula.clauses, 5, ("a", "1 0"))
    assert Path(f"f.cnf{suffix}").read_bytes().startswith(b"c a") == (suffix == "")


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
