import random
import shutil
import subprocess
from pathlib import Path

import pytest

from sat_experiments import Formula, generate, solve, write_dimacs
from sat_experiments.cnf.drat import proof_fault
from tests.helpers import SEARCHING, dratify_accepts, oracle, pigeonhole, random_formula

FULL = Formula.from_clauses([[1, 2], [-1, 2], [1, -2], [-1, -2]])


@pytest.mark.parametrize(
    "options",
    [
        {"darts": 30, "learnt_fraction": 0.05},
        SEARCHING | {"schedule_scale": 0.02, "tier_interval": 20},
        {"solver": "bfs", "split_variables": 3, "slice": 5, "share": True, "prune": True},
    ],
)
def test_an_independent_checker_accepts_our_proofs(options):
    for formula in (pigeonhole(5), generate("miter", bits=4)):
        assert solve(formula, seed=3, proof="proof", **options).status == "UNSAT"
        assert dratify_accepts(formula, "proof")


@pytest.mark.property
def test_the_checkers_agree_on_spoilt_proofs():
    verdicts = set()
    for seed in range(150):
        dice = random.Random(seed)
        formula = generate("ksat", variables=22, ratio=6, keep="unsat", seed=seed)
        solve(formula, proof="proof")
        lines = [line for line in Path("proof").read_text().splitlines() if line[0] != "d"]
        place = dice.randrange(len(lines) - 1)  # dratify insists on the closing 0; we do not.
        lines[place] = dice.choice(["c gone", lines[place].split(" ", 1)[-1]])
        Path("proof").write_text("\n".join(lines) + "\n")
        verdicts.add(accepted := proof_fault(formula, "proof") is None)
        assert accepted == dratify_accepts(formula, "proof"), seed
    assert verdicts == {True, False}


@pytest.mark.property
def test_no_proof_refutes_a_satisfiable_formula():
    """Each proof is right for a formula with one more clause."""
    tried = 0
    for seed in range(400):
        formula = random_formula(random.Random(seed), 20)
        weaker = Formula.from_clauses(formula.clauses[1:], formula.variables)
        if solve(formula, proof="proof").status == "UNSAT" and oracle(weaker) == "SAT":
            assert proof_fault(weaker, "proof")
            tried += 1
    assert tried > 5


@pytest.mark.parametrize(
    ("proof", "fault"),
    [
        (b"1 0\n0\n", None),
        (b"c a note\r\n1 1 0\r\n", None),
        (b"3 0\n-3 1 0\n0\n", None),  # RAT on a new variable.
        (b"a\x02\x00a\x00", None),
        ("d 5 0\n1 0\n0\n".encode("utf-16-le"), None),
        (b"0\n", "lemma 1 of the proof does not follow"),
        (b"", "the proof ends without deriving the empty clause"),
        (b"d 2 1 0\nd -1 2 0\n2 0\n0\n", "lemma 1 of the proof does not follow"),
        (b"d\x04\x02\x00d\x03\x04\x00a\x04\x00", "lemma 1 of the proof does not follow"),
    ],
)
def test_hand_worked_proofs(proof, fault):
    Path("proof").write_bytes(proof)
    assert proof_fault(FULL, "proof") == fault


@pytest.mark.skipif(not shutil.which("cadical"), reason="there is no cadical")
@pytest.mark.parametrize("flags", [[], ["--no-binary"]])
def test_cadicals_proofs_hold(flags):
    write_dimacs(formula := generate("miter", bits=6), "f.cnf")
    subprocess.run(["cadical", "-q", *flags, "f.cnf", "proof"], capture_output=True)
    assert proof_fault(formula, "proof") is None


@pytest.mark.property
def test_the_checkers_agree_on_spoilt_definitions():
    verdicts = set()
    solve(formula := pigeonhole(4), pigeonhole=True, proof="whole")
    for seed in range(120):
        dice, lines = random.Random(seed), Path("whole").read_text().splitlines()
        place = dice.randrange(len(lines) - 1)
        first, *rest = lines[place].split()
        lines[place] = " ".join(dice.choice([[str(-int(first)), *rest], [first, *rest[-2:]]]))
        Path("proof").write_text("\n".join(lines) + "\n")
        verdicts.add(accepted := proof_fault(formula, "proof") is None)
        assert accepted == dratify_accepts(formula, "proof"), seed
    assert verdicts == {True, False}
