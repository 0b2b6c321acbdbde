import pytest

from sat_experiments import Formula, SatxError, generate, solve, write_dimacs


def test_csp_reads_its_problem_from_a_file_and_refuses_any_other():
    formula = generate("round-robin", teams=6)
    write_dimacs(formula, "six.cnf")
    assert solve("six.cnf", "csp").verified
    with pytest.raises(SatxError, match="only generated"):
        solve([[1]], "csp")
    with pytest.raises(SatxError, match="not those of the round-robin"):
        solve(Formula.from_clauses(formula.clauses[1:], comments=formula.comments), "csp")
