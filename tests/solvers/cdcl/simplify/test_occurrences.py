from sat_experiments import generate
from sat_experiments.solvers.cdcl.engine import Engine
from sat_experiments.solvers.cdcl.options import CdclOptions
from sat_experiments.solvers.interface import Task


def test_much_rewriting_does_not_fill_the_pool_with_gaps():
    formula = generate("miter", bits=96)
    engine, sizes = Engine(Task(formula), CdclOptions(congruence=True)), []
    while engine.state.before_search:
        engine.take_turn(100_000, lambda: False)
        sizes += [engine.state.watches_size] * engine.state.occurrences.listed
    assert engine.counts()["congruence_merged"] > 9000
    assert max(sizes) < 1.8 * sizes[0]
