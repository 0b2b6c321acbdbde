from sat_experiments import solve
from sat_experiments.instances.problems.latin import HOLE, Completion
from sat_experiments.instances.problems.tournament import Tournament


def test_the_rules_reject_a_spoilt_solution():
    for problem in (Tournament(6), Completion([[HOLE] * 3] * 3)):
        model = solve(problem.formula()).model
        assert problem.fault(model) is None
        assert problem.fault([-literal for literal in model])
