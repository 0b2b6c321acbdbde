from pathlib import Path

from sat_experiments import run
from tests.helpers import SAT, UNSAT


def test_a_malformed_file_costs_only_its_own_runs(config):
    Path("bad.cnf").write_text("p cnf 1 1\nx 0\n")
    runs = run(config(instances=[{"files": "bad.cnf"}, *SAT]), "out", workers=1)
    assert list(runs["status"]) == ["ERROR", "SAT"]
    assert runs["detail"][0].startswith("bad.cnf:2: ")


def test_verify_proof_checks_unsat_answers(config):
    forger = {"solver": "command", "command": ["sh", "-c", 'echo 0 > "$0"; exit 20', "{proof}"]}
    solvers = {
        "cdcl": {"darts": 5},
        "bfs": {"solver": "bfs"},
        "forger": forger,
        "mini": {"solver": "minisat22"},
    }
    runs = run(config(instances=UNSAT, solvers=solvers, verify="proof", seeds=[4]), "out")
    assert list(runs["status"]) == ["UNSAT", "UNSAT", "WRONG", "UNSAT"]
    assert list(runs["verified"]) == [True, True, False, False]
