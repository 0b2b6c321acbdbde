"""What a tuning has measured so far. A trial is one run of one setting."""

import math
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from sat_experiments.config.tuning.space import Setting, key_of


class Cost(NamedTuple):
    """Of one trial. A capped run was stopped early, and would have cost more than `value`."""

    value: float
    ending: Literal["solved", "capped", "unsolved"]


@dataclass(eq=False)
class Candidate:
    """A setting that was tried. A case is an instance with a seed, and goes by its number."""

    setting: Setting
    number: int
    after: int  # The trials before its first.
    costs: dict[int, Cost] = field(default_factory=dict)

    def has_finished(self, cases: list[int]) -> bool:
        return all(case in self.costs and self.costs[case].ending != "capped" for case in cases)


class Lead(NamedTuple):
    """A setting became the best so far, after so many trials."""

    trials: int
    candidate: Candidate


class History:
    def __init__(self, limit: float) -> None:
        """`limit` is the config's limit on the cost, or infinity."""
        self.limit, self.trials, self.capped = limit, 0, 0
        self.candidates: dict[str, Candidate] = {}
        self.leads: list[Lead] = []
        self._most = 0.0

    def candidate(self, setting: Setting) -> Candidate:
        new = Candidate(setting, len(self.candidates), self.trials)
        return self.candidates.setdefault(key_of(setting), new)

    def add(self, candidate: Candidate, case: int, cost: Cost) -> None:
        candidate.costs[case] = cost
        self.trials += 1
        self.capped += cost.ending == "capped"
        self._most = max(self._most, cost.value)

    def lead(self, candidate: Candidate) -> None:
        if not self.leads or self.best is not candidate:
            self.leads.append(Lead(self.trials, candidate))

    @property
    def best(self) -> Candidate:
        return self.leads[-1].candidate

    @property
    def tried(self) -> list[Candidate]:
        """The budget can end between the choice of a setting and its first run."""
        return [own for own in self.candidates.values() if own.costs]

    def counted(self, cost: Cost) -> float:
        """PAR-2: an unsolved run costs twice the limit, or else twice the most that any spent."""
        if cost.ending != "unsolved":
            return cost.value
        return 2 * (self.limit if math.isfinite(self.limit) else self._most or 1)

    def total(self, candidate: Candidate, cases: list[int]) -> float:
        """On those of the cases that it has run."""
        costs = candidate.costs
        return sum(self.counted(costs[case]) for case in cases if case in costs)
