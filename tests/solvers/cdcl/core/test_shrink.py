from sat_experiments import generate, read_trace, solve
from sat_experiments.cnf.drat import proof_fault


def test_it_shortens_a_clause_and_keeps_its_levels():
    formula = generate("miter", bits=5)
    for shrink in (False, True):
        solve(formula, shrink=shrink, trace=f"trace-{shrink}", proof="proof")
    assert proof_fault(formula, "proof") is None
    plain, shrunk = (read_trace(f"trace-{shrink}").columns for shrink in (False, True))
    # The searches are the same up to the first clause that shrinks.
    pairs = enumerate(zip(plain["length"], shrunk["length"], strict=False))
    first = next(index for index, (one, other) in pairs if one != other)
    assert shrunk["length"][first] < plain["length"][first]
    assert shrunk["lbd"][first] == plain["lbd"][first]
