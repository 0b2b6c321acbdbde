from sat_experiments.solvers.bfs.options import BfsOptions
from sat_experiments.solvers.bfs.part import Part
from sat_experiments.solvers.cdcl.engine import Engine
from sat_experiments.solvers.interface import Task
from tests.helpers import pigeonhole


def test_the_score_is_the_papers_weighted_sum():
    part = Part((1,), Engine(Task(pigeonhole(3)), BfsOptions()), BfsOptions())
    state = part.engine.state
    state.conflicts, state.trail_size, state.trail_highest, state.trail_total = 4, 7, 11, 36
    state.length_total, state.level, state.level_highest = 12, 2, 5
    assert part.score() == 200 * 7 - 100 * 11 + 200 * 9 - 100 * 3 + 200 * 2 + 200 * 5 - 25 * 4
