import gzip
from pathlib import Path

import pytest

from sat_experiments import Formula, SatxError, read_dimacs, write_dimacs
from sat_experiments.cnf import dimacs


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


@pytest.mark.parametrize(
    ("text", "warning"),
    [("p cnf 0 0\n0\n", "read it as an empty clause"), ("5 1 2 0\n3 -1 0\n", "if it is MaxSAT")],
)
def test_a_file_that_others_read_differently_gets_a_warning(text, warning, satx):
    Path("f").write_text(text)
    assert warning in satx("solve", "f").err
