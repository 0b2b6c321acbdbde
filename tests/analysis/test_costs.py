import math

import numpy as np
import pandas as pd
import pytest

from sat_experiments.analysis import costs

NAN, INF = math.nan, math.inf


@pytest.mark.parametrize(
    ("status", "seconds", "conflicts", "limits", "cost", "least", "counted"),
    [
        ("TIMEOUT", 10.25, 7, (10, None), "cpu_seconds", 10, 10),
        ("TIMEOUT", 0.001, 7, (10, None), "cpu_seconds", 10, 10),  # It hung.
        ("TIMEOUT", 10, 7, (10, None), "conflicts", 7, 7),
        ("TIMEOUT", 10, NAN, (10, None), "conflicts", 0, NAN),
        ("ERROR", 0.001, NAN, (10, None), "cpu_seconds", 10, 10),
        ("MEMOUT", 2, 7, (None, None), "cpu_seconds", INF, INF),
        ("WRONG", 2, 7, (10, 50), "conflicts", 50, 50),
        ("LIMIT", 2, 53, (10, 50), "conflicts", 50, 50),
        ("LIMIT", 2, 53, (10, 50), "cpu_seconds", 2, 2),
        ("LIMIT", 2, 7, (10, None), "cpu_seconds", 2, 10),  # It gave up.
        ("LIMIT", 2, 7, (10, None), "conflicts", 7, NAN),
    ],
)
def test_what_an_unfinished_run_counts_as(status, seconds, conflicts, limits, cost, least, counted):
    row = {"status": status, "cpu_seconds": seconds, "conflicts": conflicts}
    runs = pd.DataFrame([row | {"time_limit": limits[0], "conflict_limit": limits[1]}])
    found = (*np.ravel(costs.bounds(runs, cost)), *costs.counted(runs, cost))
    assert found == pytest.approx((least, INF, counted), nan_ok=True)
