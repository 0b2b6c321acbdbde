from sat_experiments import run
from tests.helpers import COUNTED


def test_counters_do_not_depend_on_the_workers(config):
    file = config(
        solvers={"a": {"darts": 3}, "b": {"solver": "bfs"}, "c": {"preset": "minisat20"}}, seeds=4
    )
    assert run(file, "one", workers=1)[COUNTED].equals(run(file, "two", workers=2)[COUNTED])
