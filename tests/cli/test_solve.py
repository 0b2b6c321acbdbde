from pathlib import Path

from sat_experiments import Formula, write_dimacs

FULL = Formula.from_clauses([[1, 2], [-1, 2], [1, -2], [-1, -2]])


def test_an_output_never_replaces_the_input(satx):
    write_dimacs(FULL, "f.cnf")
    assert satx("solve", "f.cnf", "--proof", "./f.cnf").status == 1
    assert Path("f.cnf").read_text().startswith("p cnf")
