"""Completing a partial Latin square (a quasigroup with holes)."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, product

from sat_experiments.cnf.formula import Formula

from .constraints import ConstraintModel

HOLE = -1
Square = list[list[int]]
Triple = tuple[int, int, int]


@dataclass(frozen=True)
class Completion:
    square: Square  # Symbols count from 0.
    minimal: bool = False

    @classmethod
    def from_comments(cls, words: list[str], rows: list[list[str]]) -> "Completion":
        square = [[HOLE if word == "." else int(word) for word in row] for row in rows]
        if any(
            len(row) != len(square) or not HOLE <= min(row) <= max(row) < len(row) for row in square
        ):
            raise ValueError("not a square")
        return cls(square, words == ["minimal"])

    @cached_property
    def triples(self) -> list[Triple]:
        """Variable i + 1 is triple i: a hole's row and column, and a symbol that neither has."""
        rows = [set(row) for row in self.square]
        columns = [set(column) for column in zip(*self.square, strict=True)]
        return [
            (r, c, s)
            for r, c in self._holes()
            for s in range(len(rows))
            if s not in rows[r] and s not in columns[c]
        ]

    def _holes(self) -> list[tuple[int, int]]:
        return [(r, c) for r, row in enumerate(self.square) for c, s in enumerate(row) if s == HOLE]

    def _lines(self) -> list[dict[tuple[int, int], list[int]]]:
        """The variables of each hole, of each symbol a row lacks, and of each a column lacks."""
        order = range(len(self.square))
        columns = list(zip(*self.square, strict=True))
        cells: dict[tuple[int, int], list[int]] = {hole: [] for hole in self._holes()}
        in_row, in_column = (
            {(i, s): list[int]() for i, s in product(order, order) if s not in lines[i]}
            for lines in (self.square, columns)
        )
        for variable, (r, c, s) in enumerate(self.triples, 1):
            for line in (cells[r, c], in_row[r, s], in_column[c, s]):
                line.append(variable)
        return [cells, in_row, in_column]

    def formula(self) -> Formula:
        """Minimal: a hole has a symbol, and no line repeats one. 3D adds the converses."""
        clauses = []
        for direction, lines in enumerate(self._lines()):
            for line in lines.values():
                if direction == 0 or not self.minimal:
                    clauses.append(line)
                if direction > 0 or not self.minimal:
                    clauses += [[-a, -b] for a, b in combinations(line, 2)]
        comments = [
            f"problem: quasigroup {'minimal' if self.minimal else '3d'}",
            *("row: " + " ".join("." if s == HOLE else str(s) for s in row) for row in self.square),
            "the variables are the open (row, column, symbol) triples, in order",
        ]
        return Formula.from_clauses(clauses, len(self.triples), comments)

    def constraints(self) -> ConstraintModel:
        model = ConstraintModel(atoms=len(self.triples))
        cells, in_row, in_column = self._lines()
        for line in cells.values():
            model.variable(line)
        for line in (*in_row.values(), *in_column.values()):
            model.exactly(1, line)
        atoms = {triple: atom for atom, triple in enumerate(self.triples, 1)}
        symbols_of_row, symbols_of_column, holes_of_row, holes_of_column = (
            defaultdict(list) for _ in range(4)
        )
        for r, s in in_row:
            symbols_of_row[r].append(s)
        for c, s in in_column:
            symbols_of_column[c].append(s)
        for r, c in cells:
            holes_of_row[r].append(c)
            holes_of_column[c].append(r)
        for r, holes in holes_of_row.items():
            model.all_different(
                [[atoms.get((r, c, s), 0) for s in symbols_of_row[r]] for c in holes]
            )
        for c, holes in holes_of_column.items():
            model.all_different(
                [[atoms.get((r, c, s), 0) for s in symbols_of_column[c]] for r in holes]
            )
        return model

    def decode(self, model: Sequence[int]) -> Square:
        square = [list(row) for row in self.square]
        for literal in model:
            if 0 < literal <= len(self.triples):
                r, c, s = self.triples[literal - 1]
                square[r][c] = s
        return square

    def fault(self, model: Sequence[int]) -> str | None:
        """Which rule the solution breaks, if any."""
        square = self.decode(model)
        for kind, lines in (("row", square), ("column", zip(*square, strict=True))):
            for index, line in enumerate(lines):
                if sorted(line) != list(range(len(square))):
                    return f"{kind} {index + 1} does not have each symbol once"
        return None
