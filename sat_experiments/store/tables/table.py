"""A table as it is being read."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from sat_experiments._support.errors import counted, listed
from sat_experiments.solvers.interface import SOLVED

from .numbers import read_numbers
from .words import (
    KNOWN,
    LIMITS,
    without_unit,
)


@dataclass
class Layout:
    """A row a run, still as text. `roles` gives the column of each role that one has."""

    frame: pd.DataFrame
    roles: dict[str, str]
    wide: bool = False
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    judged: bool = False  # Its statuses already take account of exit codes, as BenchExec's do.
    headings: dict[str, str] = field(default_factory=dict)  # As the table spells them.
    used: set[str] = field(default_factory=set)  # Without a role, or on the user's word ignored.

    @property
    def others(self) -> list[str]:
        return [name for name in self.frame if name not in self.roles.values()]

    @property
    def unused(self) -> list[str]:
        return [name for name in self.others if name not in self.used]

    @property
    def ours(self) -> bool:
        """Whether satx wrote it. Its statuses are then final, and its other columns settings."""
        return {"variant", "label", "status", "verified"} <= set(self.frame)

    def heading(self, name: str) -> str:
        return repr(self.headings.get(name, name))


@dataclass
class RunTable:
    name: str
    # By line: instance, variant, seed, status, answer and seconds. `reason` is the cell that made
    # a run fail, and `stopped` says that the time limit ended it.
    runs: pd.DataFrame
    layout: Layout
    delimiter: str
    time_limit: float | None
    notes: list[str]  # How it was read.
    warnings: list[str] = field(default_factory=list)  # Where that may be wrong.

    def has(self, *statuses: str) -> np.ndarray:
        return np.asarray(self.runs["status"].isin(statuses))

    def doubt(self, column: str, rows: np.ndarray) -> None:
        """Warn of cells that may mean a failure, if their runs count as solved."""
        if len(cells := self.layout.frame[column][rows & self.has(*SOLVED)]):
            self.warnings.append(
                f"satx counts {counted(len(cells), 'run')} as solved although the column "
                f"{self.layout.heading(column)} has {listed(map(repr, cells.unique()))} there "
                f"(first on line {cells.index[0]})"
            )

    def numbers(self, column: str) -> np.ndarray:
        """Times are in the unit that the column's heading names."""
        bare, unit = without_unit(column)
        timed = column == self.layout.roles.get("time") or bare in (*KNOWN["time"], *LIMITS)
        # The solvers' columns of a wide table have been joined into one that it has no name for.
        cells = self.layout.frame[column].rename(self.layout.headings.get(column))
        return read_numbers(cells, self.delimiter, self.name, unit if timed else None)
