import numpy as np
import pytest

from sat_experiments.analysis.chance import Design, best_stretches


def test_with_no_effect_only_the_mean_of_ratios_is_biased_and_picking_a_stretch_adds_to_it():
    random = np.random.RandomState(0)
    ours, theirs = np.exp(random.normal(0, 0.4, (2, 5000)))
    one = best_stretches(ours, 3 * theirs, Design(1, 1, 200, 2, 2))
    assert one["mean-speed"].mean() == pytest.approx(1, abs=0.01)
    assert one["paired-speed"].mean() == pytest.approx(np.exp(0.4**2), abs=0.02)  # Log-normal.
    picked = best_stretches(ours, theirs, Design(20, 1, 40, 1, 1))
    assert picked["mean-speed"].mean() > 1.15
