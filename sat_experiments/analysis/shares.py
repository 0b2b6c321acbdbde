"""The share of runs or instances for which something holds."""

import math

import numpy as np
import pandas as pd

from .bootstrap import Estimate, z_score


def wilson(share: float, count: float) -> tuple[float, float]:
    """Unlike a bootstrap's, this interval has some width when the share is 0 or 1."""
    z = z_score()
    centre, scale = share + z**2 / (2 * count), 1 + z**2 / count
    spread = z * math.sqrt(share * (1 - share) / count + z**2 / (4 * count**2))
    return max(0, (centre - spread) / scale), min(1, (centre + spread) / scale)


def share_of(runs: pd.DataFrame, holds: np.ndarray) -> Estimate:
    """Instances are the units, or the runs if there is only one instance."""
    if runs.empty:
        return Estimate()
    shares = pd.Series(holds, dtype=float).groupby(runs["instance"].to_numpy()).mean()
    share = float(shares.mean())
    return Estimate(share, *wilson(share, len(shares) if len(shares) > 1 else len(runs)), len(runs))


def satisfiable_share(runs: pd.DataFrame) -> Estimate:
    """An instance that no run decided could be either, and widens the interval."""
    answers = runs.drop_duplicates("instance")["answer"]
    if answers.empty:
        return Estimate()
    sat, unsat = int((answers == "SAT").sum()), int((answers == "UNSAT").sum())
    count = len(answers)
    low, high = wilson(sat / count, count)[0], wilson(1 - unsat / count, count)[1]
    return Estimate(
        sat / (sat + unsat) if sat + unsat else math.nan, low, high, count, count - sat - unsat
    )
