from sat_experiments import solve
from sat_experiments.incremental import Solver
from tests.helpers import pigeonhole

# Deciding 1, 2 and 3 false, in that order, fails for both values of 3. The reverse order works.
BACKWARD = [[1, 2, s * 3, t * 4] for s in (1, -1) for t in (1, -1)]


def test_a_later_try_finds_the_model_before_the_search():
    result = solve(BACKWARD, lucky=True)
    assert (result.status, result.decisions, result.statistics["lucky_models"]) == ("SAT", 0, 1)
    assert result.model == [1, -2, -3, -4]


def test_the_search_follows_when_every_try_fails():
    result = solve(pigeonhole(4), lucky=True)
    assert (result.status, result.statistics["lucky_models"]) == ("UNSAT", 0)


def test_it_leaves_the_choice_of_model_to_a_caller_who_makes_one():
    assert 3 in solve(BACKWARD, lucky=True, assumptions=[3]).model
    solver = Solver(bootstrap_with=BACKWARD, lucky=True)
    solver.set_phases([1, 2, 3, 4])
    assert (solver.solve(), solver.get_model()) == (True, [1, 2, 3, 4])
    assert "lucky_models" not in solve(BACKWARD, lucky=True, phase=always_true).statistics


def always_true(s, variable):
    return True
