from sat_experiments import generate, solve


def test_matching_prunes_more_than_counting():
    formulas = [generate("quasigroup", order=24, seed=seed) for seed in range(5)]
    strong, weak = (
        sum(solve(formula, "csp", propagation=kind).conflicts for formula in formulas)
        for kind in ("matching", "counting")
    )
    assert strong < weak
