from sat_experiments import Formula
from sat_experiments.solvers.bfs.options import BfsOptions
from sat_experiments.solvers.bfs.split import split_variables
from sat_experiments.solvers.interface import Task


def test_the_most_frequent_variables_split_the_search():
    task = Task(Formula.from_clauses([[1, 3], [-3, 2], [3, -2, 4]]))
    assert split_variables(task, BfsOptions(split_variables=2)) == (3, 2)
