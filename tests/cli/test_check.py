from pathlib import Path

from sat_experiments import generate, write_dimacs
from tests.helpers import pigeonhole


def test_check_exits_0_only_if_the_evidence_holds(satx):
    write_dimacs(pigeonhole(4), "unsat.cnf")
    write_dimacs(generate("ksat", ratio=3), "sat.cnf")
    assert satx("solve", "unsat.cnf", "--proof", "proof", "--seed", 2).status == 20
    assert satx("check", "unsat.cnf", "--proof", "proof").status == 0
    assert satx("check", "sat.cnf", "--proof", "proof").status == 1
    for flags in ([], ["--json"]):
        Path("model").write_text(satx("solve", "sat.cnf", *flags).out)
        assert satx("check", "sat.cnf", "--model", "model").status == 0
    for model, cause in (
        ("v 1 2 0", "does not satisfy clause"),
        ("1 -1 0", "both true and false"),
        ("101 0", "no literal"),
    ):
        Path("model").write_text(model)
        ran = satx("check", "sat.cnf", "--model", "model")
        assert (ran.status, cause in ran.err) == (1, True)
