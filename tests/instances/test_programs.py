import sys
from pathlib import Path

from sat_experiments import run
from tests.helpers import stored

CNFGEN = str(Path(sys.executable).with_name("cnfgen"))


def sweep(*entries):
    entries = [{"generator": "command", **entry} for entry in entries]
    return run({"instances": entries, "solvers": {"cdcl": {}}}, "out")


def test_cnfgens_families_join_a_sweep_with_their_parameters_as_axes():
    runs = sweep(
        {"command": [CNFGEN, "php", "{pigeons}", "4"], "parameters": {"pigeons": [4, 5]}},
        {"command": [CNFGEN, "-S", "{seed}", "randkcnf", "3", "20", "40"], "count": 2},
    )
    assert runs["status"].tolist() == ["SAT", "UNSAT", "SAT", "SAT"]
    assert runs["pigeons"].tolist()[:2] == [4, 5]
    assert runs["formula_variables"].tolist() == [16, 20, 20, 20]
    assert runs["instance"].nunique() == len(set(stored(query="SELECT sha256 FROM formulas"))) == 4


def test_when_the_program_changes_the_formulas_decide():
    for text, status, count in (("1 0", "SAT", 1), ("1   0", "SAT", 1), ("0", "UNSAT", 2)):
        Path("make.sh").write_text(f"echo p cnf 1 1; echo '{text}'")
        assert sweep({"command": ["sh", "make.sh"]})["status"].tolist() == [status]
        assert len(stored()) == count


def test_a_program_that_fails_or_prints_no_formula_costs_only_its_own_runs():
    scripts = ("echo out of range >&2; exit 3", "echo hello", "echo p cnf 1 1; echo 1 0")
    runs = sweep(*({"command": ["sh", "-c", script]} for script in scripts))
    assert runs["status"].tolist() == ["ERROR", "ERROR", "SAT"]
    assert runs["detail"][0].endswith("3: out of range")
    assert runs["detail"][1].startswith("the output of sh:1")
