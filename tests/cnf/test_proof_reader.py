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
