import numpy as np
import pandas as pd

from sat_experiments.analysis.ranking import rank_intervals, shared, standings
from tests.helpers import runs


def test_a_hand_worked_table():
    times = {"a": [[1], [2], [99], [99]], "b": [[3], [99], [4], [99]], "c": [[99]] * 4}
    everything = pd.concat([runs(own, name, limit=10) for name, own in times.items()])
    found = standings(everything.reset_index(drop=True), "cpu_seconds", 10)
    assert [(s.variant, s.rank, s.solved, s.par2.value, s.unique) for s in found] == [
        ("virtual best", None, 3, 27 / 4, 0),
        ("a", 1, 2, 43 / 4, 1),
        ("b", 2, 2, 47 / 4, 1),
        ("c", 3, 0, 20, 0),
    ]
    assert found[1].ranks == (1, 3)  # Four instances can tell nothing apart.
    assert set(shared(everything[1:])["instance"]) == {1, 2, 3}


def test_an_interval_holds_the_true_rank_and_still_tells_clear_places_apart():
    random, true = np.random.RandomState(0), np.array([1, 1.01, 1.02, 1.03, 4])
    found = [
        rank_intervals(random.lognormal(0, 0.5, (40, 1)) * random.gamma(2, 1, (40, 5)) * true)
        for _ in range(80)
    ]
    lows, highs = np.moveaxis(np.array(found), 2, 0)
    covered = (lows <= np.arange(1, 6)) & (np.arange(1, 6) <= highs)
    assert covered.mean(axis=0).min() >= 0.92
    assert (lows[:, 4] == 5).mean() > 0.9
