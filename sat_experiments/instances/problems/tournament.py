"""Round-robin scheduling: N teams, N - 1 weeks and N / 2 periods.

Every pair meets once, every team plays once a week, and no team plays more than twice in a period.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, product

from sat_experiments.cnf.formula import Formula

from .constraints import ConstraintModel

Game = tuple[int, ...]


@dataclass(frozen=True)
class Tournament:
    size: int
    fix_first_week: bool = True  # Renaming the teams turns any schedule into such a one.

    @classmethod
    def from_comments(cls, words: list[str], rows: list[list[str]]) -> "Tournament":
        if int(words[0]) % 2 or not 2 <= int(words[0]) <= 40:
            raise ValueError("not a number of teams")
        return cls(int(words[0]), words[1:] == ["fixed"])

    @cached_property
    def _ranges(self) -> tuple[range, range, range, list[tuple[int, int]]]:
        teams = range(self.size)
        return range(self.size - 1), range(self.size // 2), teams, list(combinations(teams, 2))

    @cached_property
    def _plays(self) -> dict[tuple[int, int, int], int]:
        """The variable of: in this week and period, this team plays."""
        weeks, periods, teams, _ = self._ranges
        return {key: number for number, key in enumerate(product(weeks, periods, teams), 1)}

    @cached_property
    def _meet(self) -> dict[tuple[int, Game], int]:
        """The variable of: in this week, this game is played."""
        weeks, _, _, games = self._ranges
        return {
            key: number for number, key in enumerate(product(weeks, games), len(self._plays) + 1)
        }

    def _fixed(self) -> list[int]:
        return [self._plays[0, t // 2, t] for t in range(self.size)] if self.fix_first_week else []

    def formula(self) -> Formula:
        (weeks, periods, teams, games), plays, meet = self._ranges, self._plays, self._meet
        clauses = [[literal] for literal in self._fixed()]

        def between(least: int, most: int, group: list[int]) -> None:
            clauses.extend(map(list, combinations(group, len(group) - least + 1)))
            clauses.extend([-x for x in some] for some in combinations(group, most + 1))

        for w, t in product(weeks, teams):
            between(1, 1, [plays[w, p, t] for p in periods])
        for w, p in product(weeks, periods):
            between(2, 2, [plays[w, p, t] for t in teams])
        for p, t in product(periods, teams):
            between(1, 2, [plays[w, p, t] for w in weeks])
        for game in games:
            between(1, 1, [meet[w, game] for w in weeks])
            for w, p in product(weeks, periods):
                a, b, m = plays[w, p, game[0]], plays[w, p, game[1]], meet[w, game]
                clauses += [[-a, -b, m], [-m, -a, b], [-m, -b, a]]
        comments = [
            f"problem: round-robin {self.size} {'fixed' if self.fix_first_week else 'free'}",
            "team t plays in period p of week w, from 0: (w * teams / 2 + p) * teams + t + 1",
        ]
        return Formula.from_clauses(clauses, len(plays) + len(meet), comments)

    def constraints(self) -> ConstraintModel:
        """The first atoms are the formula's variables."""
        (weeks, periods, teams, games), plays, meet = self._ranges, self._plays, self._meet
        model = ConstraintModel(atoms=len(plays) + len(meet))
        slots = list(product(weeks, periods))
        holds = {(slot, game): model.new_atom() for slot in slots for game in games}
        for literal in self._fixed():
            model.exactly(1, [literal])
        for w, p in slots:
            model.variable(holds[(w, p), game] for game in games)
            model.exactly(2, (plays[w, p, t] for t in teams))
            for t in teams:
                model.is_one_of(plays[w, p, t], (holds[(w, p), g] for g in games if t in g))
        for game in games:
            model.exactly(1, (meet[w, game] for w in weeks))
            for w in weeks:
                model.is_one_of(meet[w, game], (holds[(w, p), game] for p in periods))
        for w, t in product(weeks, teams):
            model.exactly(1, (plays[w, p, t] for p in periods))
            model.exactly(1, (meet[w, game] for game in games if t in game))
        # Régin's extra week: with it, every team plays exactly twice in every period.
        extra = {key: model.new_atom() for key in product(periods, teams)}
        for t in teams:
            model.exactly(1, (extra[p, t] for p in periods))
        for p in periods:
            model.exactly(2, (extra[p, t] for t in teams))
            for t in teams:
                model.exactly(2, [extra[p, t], *(plays[w, p, t] for w in weeks)])
        model.all_different([[holds[slot, game] for game in games] for slot in slots])
        return model

    def decode(self, model: Sequence[int]) -> list[list[Game]]:
        """The teams of each period of each week."""
        (weeks, periods, teams, _), true = self._ranges, set(model)
        return [
            [tuple(t for t in teams if self._plays[w, p, t] in true) for p in periods]
            for w in weeks
        ]

    def fault(self, model: Sequence[int]) -> str | None:
        """Which rule the solution breaks, if any."""
        schedule, (_, _, teams, games) = self.decode(model), self._ranges
        if sorted(game for week in schedule for game in week) != games:
            return "not every pair of teams meets once"
        if any(sorted(t for game in week for t in game) != list(teams) for week in schedule):
            return "not every team plays once a week"
        for period in zip(*schedule, strict=True):
            if max(Counter(t for game in period for t in game).values()) > 2:
                return "a team plays more than twice in one period"
        return None
