"""Refuting by counting: k + 1 clauses (pigeons) whose literals fall into k holes.

The literals of a hole exclude each other by binary clauses. A clique in a colouring problem is such
a core, and resolution needs exponentially many steps for it. `cook.py` writes a short proof.
"""

from collections.abc import Iterator

import numpy as np

from sat_experiments._jit import (
    Int8s,
    Int32s,
    Ints,
    Struct,
    counter,
    entry,
    kernel,
)
from sat_experiments._support.options import Options, option

from ...common.literals import NO_LITERAL, negation, to_dimacs
from ..core.clauses import following, literals, size
from ..core.constants import NEVER, NO_CLAUSE
from ..core.jobs import charge
from ..core.watches import blocker_of, is_binary, watches_of
from ..state import State
from ..technique import Technique
from .cook import cooks_proof

MOST_HOLES = 64
MOST_PIGEONS = 512  # Candidates around one clause.


class PigeonholeOptions(Options):
    pigeonhole: bool = option(False, "Look for a pigeonhole core first, and refute it by counting.")
    pigeonhole_effort: int = option(20, "Its ticks for each word of the clauses.", ge=0, le=10**6)


class Pigeonhole(Technique):
    name = "pigeonhole"
    switches = ("pigeonhole",)
    before_search = rewrites = True

    options: PigeonholeOptions
    holes: int = counter("The holes of the core that refuted the formula, or 0.")

    def set_up(self, state: State) -> None:
        self.next_conflict = 0

    def run(self, state: State) -> Iterator[int]:
        self.next_conflict, found = NEVER, new_pigeons(state.variables)
        found.effort = effort = self.options.pigeonhole_effort * state.arena_size + 10**5
        refuted = find_core(state, found)
        charge(state, effort - found.effort)
        if refuted:
            yield from self.prove(lambda: cooks_proof(core_of(found), state.variables))
        state.refuted, self.holes = refuted, found.holes * refuted


class Pigeons(Struct):
    """The search around one clause, whose literals name the holes. It is pigeon 0."""

    homes: Int32s  # By literal: its shortest long clause.
    holes: int
    count: int
    clauses: Int32s  # By pigeon.
    table: Int32s  # By pigeon and hole: a literal.
    cells: Int32s  # By literal: where it is in the table, if that still says so.
    rivals: Int8s  # By two pigeons: the holes, from the first on, that they cannot share.
    chosen: Int32s
    effort: int


def new_pigeons(variables: int) -> Pigeons:
    return Pigeons(
        homes=np.full(2 * variables, NO_CLAUSE, np.int32),
        clauses=np.empty(MOST_PIGEONS, np.int32),
        table=np.empty(MOST_PIGEONS * MOST_HOLES, np.int32),
        cells=np.zeros(2 * variables, np.int32),
        rivals=np.empty(MOST_PIGEONS**2, np.int8),
        chosen=np.zeros(MOST_HOLES + 2, np.int32),
    )


@entry
def find_core(state: State, found: Pigeons) -> bool:
    """At level 0. The core is then the first `holes` + 1 of `chosen`."""
    for seeding in (False, True):
        clause = 0
        while clause < state.arena_size and found.effort > 0:
            if not may_be_pigeon(state, clause):
                pass
            elif seeding:
                gather_pigeons(state, found, clause)
                if found.count > found.holes and find_rivals(state, found):
                    return True
            else:
                for literal in literals(state, clause):
                    home = found.homes[literal]
                    if home == NO_CLAUSE or size(state, clause) < size(state, home):
                        found.homes[literal] = clause
            clause = following(state, clause)
    return False


@kernel
def may_be_pigeon(state: State, clause: int) -> bool:
    holes = size(state, clause)
    if not 2 < holes <= MOST_HOLES:
        return False
    for literal in literals(state, clause):  # Binary clauses come first in a list.
        watches = watches_of(state, negation(literal))
        if len(watches) < holes or not is_binary(watches[holes - 1]):
            return False
    return True


@kernel
def gather_pigeons(state: State, found: Pigeons, seed: int) -> None:
    """Each literal of a candidate is excluded by a literal of the seed, a different one each."""
    members = literals(state, seed)
    found.holes, found.count = len(members), 1
    for hole in range(found.holes):
        place(found, members[hole], hole)
    for hole in range(found.holes):
        for watch in exclusions(state, found, members[hole]):
            literal = negation(blocker_of(watch))
            home = found.homes[literal]
            if not is_binary(watch) or home == NO_CLAUSE or size(state, home) != found.holes:
                continue
            pigeon = pigeon_of(state, found, home) if hole else found.count
            if home == seed or cell_of(found, literal) >= 0 or not 0 < pigeon < MOST_PIGEONS:
                continue
            if hole == 0:
                found.clauses[pigeon], found.count = home, pigeon + 1
                for other in range(found.holes):
                    found.table[pigeon * found.holes + other] = NO_LITERAL
            if found.table[pigeon * found.holes + hole] == NO_LITERAL:
                place(found, literal, pigeon * found.holes + hole)


@kernel
def exclusions(state: State, found: Pigeons, literal: int) -> Ints:
    watches = watches_of(state, negation(literal))
    found.effort -= 1 + len(watches)
    return watches


@kernel
def place(found: Pigeons, literal: int, cell: int) -> None:
    found.table[cell], found.cells[literal] = literal, cell


@kernel
def cell_of(found: Pigeons, literal: int) -> int:
    cell = found.cells[literal]
    return cell if cell < found.count * found.holes and found.table[cell] == literal else -1


@kernel
def pigeon_of(state: State, found: Pigeons, clause: int) -> int:
    for literal in literals(state, clause):
        cell = cell_of(found, literal)
        if (
            cell >= found.holes
            and cell % found.holes == 0
            and found.clauses[cell // found.holes] == clause
        ):
            return cell // found.holes
    return -1


@kernel
def find_rivals(state: State, found: Pigeons) -> bool:
    """Search for a clique among the pigeons that can share no hole, by backtracking."""
    holes, pigeons, rivals, chosen = found.holes, found.count, found.rivals, found.chosen
    for pair in range(pigeons * pigeons):
        rivals[pair] = 0
    for cell in range(pigeons * holes):
        if found.table[cell] != NO_LITERAL:
            for watch in exclusions(state, found, found.table[cell]):
                other = cell_of(found, negation(blocker_of(watch))) if is_binary(watch) else -1
                if other >= 0 and other % holes == cell % holes:
                    pair = cell // holes * pigeons + other // holes
                    rivals[pair] += rivals[pair] == cell % holes
    # One clause may take a share of the effort, so that others get their turn.
    depth, candidate, floor = 1, 1, found.effort - found.effort // 8
    found.effort -= pigeons * pigeons // 8
    while 0 < depth <= holes and found.effort > floor:
        if candidate + holes - depth >= pigeons:
            depth -= 1
            candidate = chosen[depth]
        else:
            fitting = 0
            while fitting < depth and rivals[chosen[fitting] * pigeons + candidate] == holes:
                fitting += 1
            chosen[depth] = candidate
            depth += fitting == depth
        candidate += 1
        found.effort -= 1
    return depth > holes


def core_of(found: Pigeons) -> list[list[tuple[int, int]]]:
    table = np.asarray(found.table)[: found.count * found.holes].reshape(-1, found.holes)
    core = table[np.asarray(found.chosen)[: found.holes + 1]]
    return [list(enumerate(map(to_dimacs, row))) for row in core.tolist()]
