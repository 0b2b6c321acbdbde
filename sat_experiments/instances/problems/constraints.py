"""Finite-domain constraint models."""

from collections.abc import Iterable
from dataclasses import dataclass, field


@dataclass
class ConstraintModel:
    """Each value of each variable is an atom, numbered from 1, that is true if it is taken.

    Variables that share atoms are views of one choice, such as a cell's symbol and a symbol's cell.
    """

    atoms: int = 0
    counts: list[tuple[int, list[int]]] = field(default_factory=list)
    variables: list[int] = field(default_factory=list)  # Those counts that the search branches on.
    permutations: list[list[list[int]]] = field(default_factory=list)

    def new_atom(self) -> int:
        self.atoms += 1
        return self.atoms

    def exactly(self, count: int, literals: Iterable[int]) -> None:
        """So many of these atoms, or of their negations, are true."""
        self.counts.append((count, list(literals)))

    def variable(self, values: Iterable[int]) -> None:
        self.variables.append(len(self.counts))
        self.exactly(1, values)

    def is_one_of(self, atom: int, cases: Iterable[int]) -> None:
        """The atom is true if one of the cases is, and no two of them are."""
        self.exactly(1, [-atom, *cases])

    def all_different(self, table: list[list[int]]) -> None:
        """Row i takes column j if table[i][j] is true; 0 is no choice. The table is square.

        It adds to the counts on the rows and columns, which must be stated too.
        """
        self.permutations.append(table)
