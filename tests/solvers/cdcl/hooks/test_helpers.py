"""PYTEST_DONT_REWRITE, as Numba compiles these assertions."""

from sat_experiments import generate, solve
from sat_experiments import policies as p


def at_conflict(search):
    """Each assertion holds by the definition of a trail, or is checked against notes of its own."""
    assert len(search.assigned) == search.trail
    assert len(search.learnt) == search.length
    assert p.level(search, abs(search.learnt[0])) == search.conflict_level == search.level
    seen_at, depth = p.variable_memory(search, 7), 0
    for literal in search.assigned:
        variable = abs(literal)
        assert p.value(search, literal) == -p.value(search, -literal) == 1
        if len(p.reason(search, variable)) == 0 and p.level(search, variable):
            depth += 1
        assert p.level(search, variable) == depth
        for cause in p.reason(search, variable):
            assert p.value(search, cause) == (1 if cause == literal else -1)
        if not seen_at[variable]:
            seen_at[variable] = search.conflicts
        assert p.assigned_at(search, variable) == seen_at[variable] - 1
    for literal in search.learnt:
        assert len([v for v in search.conflict_variables if v == abs(literal)]) == 1
    search.memory[0] += 1
    assert search.memory[0] == search.conflicts


def at_unassign(search, variable):
    p.variable_memory(search, 7)[variable] = 0
    p.variable_memory(search, 6)[variable] = search.conflicts


def at_decision(search):
    best = p.best_variable(search)
    for variable in range(1, search.variables + 1):
        assert p.unassigned_at(search, variable) == p.variable_memory(search, 6)[variable]
        if p.is_free(search, variable):
            assert p.level(search, variable) == -1
            assert p.score(search, variable) <= p.score(search, best)
    for literal in search.newly_assigned:
        assert p.level(search, abs(literal)) == search.level
    assert len(search.learnt) == len(search.conflict_variables) == 0
    assert len(p.formula_clause(search, search.clauses - 1)) == 3
    for _ in range(5):
        p.set_score(search, 1 + int(p.random(search) * search.variables), p.random(search) - 0.5)
    return 0


def test_what_the_helpers_say_agrees_with_the_definitions():
    formula = generate("ksat", variables=120, ratio=4.4)
    hooks = {"rescore": at_conflict, "unassign": at_unassign, "decide": at_decision}
    result = solve(formula, conflict_limit=1500, darts=20, darts_per_restart=2, **hooks)
    assert (result.conflicts, result.restarts > 3) == (1500, True)
