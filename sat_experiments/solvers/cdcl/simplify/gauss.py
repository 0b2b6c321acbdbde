"""Gaussian elimination on the formula's XOR constraints, before the search.

Resolution needs exponentially many steps to refute some systems of XORs, such as Urquhart's (1987),
which linear algebra refutes at once. If the system has a solution and the formula has no other
clauses, that solution becomes the saved phases. `parity_proof.py` writes the proof, and the tests
compare the answers with a dense elimination's.
"""

import heapq
from collections import defaultdict
from collections.abc import Iterator

from sat_experiments._jit import counter
from sat_experiments._support.options import Options, option

from ...common.literals import FALSE, TRUE
from ..core.constants import NEVER, PAUSED
from ..core.jobs import charge
from ..state import State
from ..technique import Technique
from .parity_proof import parity_proof
from .xors import Xor, find_xors, recover_xors

TICKS_PER_ENTRY = 50  # Of a row that is added to another. This work is done in Python.


class GaussOptions(Options):
    gauss: bool = option(False, "Solve the formula's XOR constraints first, by linear algebra.")
    gauss_effort: int = option(20_000, "Its ticks for each XOR.", ge=0, le=10**9)


class Gauss(Technique):
    name = "gauss"
    switches = ("gauss",)
    before_search = rewrites = True

    options: GaussOptions
    xors: int = counter("The XOR constraints that it worked on.")
    summed: int = counter("The XOR constraints whose sum refuted the formula, or 0.")
    solved: int = counter("1 if the formula had only XOR constraints, and it solved them.")

    @classmethod
    def prepare(cls) -> None:
        find_xors.prepare()

    def set_up(self, state: State) -> None:
        self.next_conflict = 0

    def run(self, state: State) -> Iterator[int]:
        self.next_conflict = NEVER
        xors, is_whole = recover_xors(state)
        self.xors, system = len(xors), System(xors)
        charge(state, state.arena_size)
        effort = self.options.gauss_effort * len(xors)
        while effort > 0 and not system.is_finished():
            charge(state, ticks := TICKS_PER_ENTRY * system.eliminate_next())
            effort -= ticks
            if state.ticks >= state.tick_limit:
                yield PAUSED
        if system.contradiction is not None:
            summed = [xors[row] for row in system.summands(system.contradiction)]
            yield from self.prove(lambda: parity_proof(summed, state.variables))
            state.refuted, self.summed = True, len(summed)
        elif xors and is_whole and system.is_finished():
            self.solved, true = 1, system.solution()
            for var in range(state.variables):
                state.phases.saved[var] = TRUE if var + 1 in true else FALSE


class System:
    """Sparse elimination. The variable in the fewest rows goes first, which keeps rows short."""

    def __init__(self, xors: list[Xor]) -> None:
        self.rows = [set(variables) for variables, _ in xors]
        self.parities = [parity for _, parity in xors]
        self.contradiction: int | None = None  # A row that says 0 = 1.
        self._columns = defaultdict[int, set[int]](set)
        for row, variables in enumerate(self.rows):
            for var in variables:
                self._columns[var].add(row)
        self._heap = sorted((len(rows), var) for var, rows in self._columns.items())
        self._pivots: list[tuple[int, int, list[int]]] = []  # A variable, its row, and the others.

    def is_finished(self) -> bool:
        return self.contradiction is not None or not self._heap

    def eliminate_next(self) -> int:
        """Return the entries that it handled."""
        count, var = heapq.heappop(self._heap)
        column = self._columns[var]
        if len(column) > count:  # The heap learns of a change only here.
            heapq.heappush(self._heap, (len(column), var))
        if not 0 < len(column) <= count:
            return 1
        pivot, *others = sorted(column, key=lambda row: (len(self.rows[row]), row))
        for own in self.rows[pivot]:
            self._columns[own].symmetric_difference_update([pivot, *others])
        for row in others:
            self.rows[row] ^= self.rows[pivot]
            self.parities[row] ^= self.parities[pivot]
            if self.parities[row] and not self.rows[row]:
                self.contradiction = row
        self._pivots.append((var, pivot, others))
        return 10 + len(self.rows[pivot]) * (1 + len(others) // 4)

    def summands(self, row: int) -> list[int]:
        """The XORs, as given, whose sum this row now is."""
        needed = {row}
        for _, pivot, others in reversed(self._pivots):
            if len(needed.intersection(others)) % 2:
                needed.add(pivot)
        return sorted(needed)

    def solution(self) -> set[int]:
        """The variables that are true."""
        true: set[int] = set()
        for var, pivot, _ in reversed(self._pivots):
            if len(self.rows[pivot] & true) % 2 != self.parities[pivot]:
                true.add(var)
        return true
