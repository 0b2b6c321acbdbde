"""Cautions that a variant may not be doing what its author thinks."""

import re
from collections.abc import Iterator

import numpy as np
import pandas as pd

from sat_experiments._support.errors import listed

_SEARCH = ["conflicts", "decisions", "propagations"]
_FEWEST_CONFLICTS = 100  # In all. Different solvers can agree on shorter searches by chance.


def on_unused_hooks(runs: pd.DataFrame) -> Iterator[str]:
    for column in runs:
        if found := re.fullmatch(r"hook_(\w+)_calls", column):
            calls = runs[column].astype(float).groupby(runs["variant"], sort=False).max()
            if idle := calls.index[calls == 0].tolist():
                yield f"the {found[1]} function of {listed(idle)} was never called, in any run"


def on_same_searches(runs: pd.DataFrame) -> Iterator[str]:
    """A time limit stops equal searches at different points, so only finished runs can tell."""
    if runs["decisions"].isna().all():
        return
    ended = runs[runs["status"].isin(("SAT", "UNSAT", "LIMIT"))].dropna(subset="decisions")
    ended = ended.drop_duplicates(["variant", "instance", "seed"])
    variant, names = pd.factorize(ended["variant"])
    pair = ended.groupby(["instance", "seed"]).ngroup().to_numpy()
    searches, conflicts = np.zeros((2, len(names), pair.max(initial=0) + 1), np.uint64)
    searches[variant, pair] = pd.util.hash_pandas_object(ended[_SEARCH], index=False) | 1
    conflicts[variant, pair] = ended["conflicts"].fillna(0)
    left = np.arange(len(names))
    while len(left):
        first, left = left[0], left[1:]
        both = (searches[left] > 0) & (searches[first] > 0)
        differs = (both & (searches[left] != searches[first])).any(axis=1)
        same = ~differs & (both @ conflicts[first] >= _FEWEST_CONFLICTS)
        if same.any():
            yield (
                f"{listed(names[[first, *left[same]]])} made the very same search wherever they "
                "finished, so the options in which they differ had no effect"
            )
        left = left[~same]
