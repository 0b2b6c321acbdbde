from pathlib import Path

import pytest

from sat_experiments import Formula, SatxError
from sat_experiments.cnf.drat import proof_fault

FULL = Formula.from_clauses([[1, 2], [-1, 2], [1, -2], [-1, -2]])


@pytest.mark.parametrize(
    ("proof", "message"),
    [("3 4 0\n1 2", "cut short"), ("3 0\nx 0\n", ":2: "), ("1 d 2 0\n", "0 is missing")],
)
def test_a_malformed_proof_is_named(proof, message):
    Path("proof").write_text(proof)
    with pytest.raises(SatxError, match=message):
        proof_fault(FULL, "proof")


def test_the_shortest_binary_proof_and_picosats_header_are_read():
    Path("proof").write_bytes(b"a\0")
    assert proof_fault(Formula.from_clauses([[1], [-1]]), "proof") is None
    Path("proof").write_text("%RUPD32 2 4" + " " * 244 + "\n1 0\n0\n")
    assert proof_fault(FULL, "proof") is None


@pytest.mark.parametrize(
    ("proof", "kind"),
    [
        (b"o 1 1 2 0\na 5 1 0 l 1 3 0\n", "FRAT"),
        (b"o\x02\x02\x04\x00", "FRAT"),
        (b"c hints\n5 1 0 1 3 0\n", "LRAT"),
        (b"4 d 0\n5 1 0 1 3 0\n", "LRAT"),
        (b"pseudo-Boolean proof version 2.0\n", "VeriPB"),
    ],
)
def test_another_proof_format_is_named(proof, kind):
    Path("proof").write_bytes(proof)
    with pytest.raises(SatxError, match=kind):
        proof_fault(FULL, "proof")
