from sat_experiments import generate, solve
from sat_experiments.solvers.cdcl.engine import Engine


def test_pruning_drops_the_parts_that_a_refutation_covers():
    formula = generate("coloring", vertices=12, edges=20, colors=5, cliques=12)
    plain, pruned = (solve(formula, "bfs", prune=prune).statistics for prune in (False, True))
    assert (plain["parts_refuted"], plain["parts_dropped"]) == (64, 0)
    assert pruned["parts_dropped"] > 0
    assert pruned["parts_refuted"] + pruned["parts_dropped"] == 64


def test_a_memory_budget_caps_the_live_parts():
    options = {"unstarted": "first", "slice": 2, "slice_growth": 1, "conflict_limit": 400}
    formula = generate("ksat", variables=300, ratio=4.3)
    assert solve(formula, "bfs", **options).statistics["most_live_parts"] == 64
    assert (
        1
        < solve(formula, "bfs", memory_budget="500KiB", **options).statistics["most_live_parts"]
        < 8
    )


def test_a_part_refuted_by_propagation_hands_its_solver_on(monkeypatch):
    """Of the 64 ways to give one vertex six colours, 57 break at-most-one."""
    copies, clone = [], Engine.clone
    monkeypatch.setattr(Engine, "clone", lambda *given: copies.append(1) or clone(*given))
    result = solve(generate("coloring", vertices=14, edges=20, colors=6, cliques=3), "bfs")
    assert (result.status, result.statistics["parts_started"]) == ("UNSAT", 64)
    assert len(copies) <= 8


def test_parts_are_made_on_first_use():
    result = solve(generate("ksat", variables=200, ratio=3), "bfs", split_variables=20)
    assert result.status == "SAT"
    assert result.statistics["parts_started"] < 2**14
