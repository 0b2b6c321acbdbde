"""Which step of `grow` each stored run belongs to."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd


@dataclass(frozen=True)
class Steps:
    source: pd.Series  # By run: its source's index in the plan.
    step: pd.Series  # By run.
    instances: np.ndarray  # By source and step: how many there are by then.
    seeds: np.ndarray  # By step.

    def expected(self, step: int, deterministic: bool) -> np.ndarray:
        """By source: the runs of a variant that has gone so far."""
        return np.asarray(self.instances[:, step] * (1 if deterministic else self.seeds[step]))

    @classmethod
    def of(
        cls, sizes: dict[str, Any], runs: pd.DataFrame, sources: pd.DataFrame, seeds: list[int]
    ) -> "Steps":
        """`seeds` are all those planned, rising. A later step's are higher."""
        counts = np.array(sizes["instances"], int).reshape(len(sources), len(sizes["seeds"]))
        source = sources.index.get_indexer(runs["source"])
        instance = runs["instance_seed"].to_numpy(int) - sources["first_seed"].to_numpy(int)[source]
        seed = np.searchsorted(seeds, runs["seed"].to_numpy(int))
        beyond = (counts[source] <= instance[:, None]) | (sizes["seeds"] <= seed[:, None])
        step = pd.Series(beyond.sum(axis=1), runs.index)
        return cls(pd.Series(source, runs.index), step, counts, np.array(sizes["seeds"]))
