"""Refuting by counting: k + 1 clauses (pigeons) whose literals fall into k holes.

The literals of a hole exclude each other by binary clauses. A clique in a colouring problem is such
a core, and resolution needs exponentially many steps for it. The proof is Cook's (1976), which
defines a problem with a hole fewer from each, in new variables.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, count
from typing import TYPE_CHECKING

import numpy as np

from sat_experiments._jit import Int8s, Int32s, Ints, Struct, kernel
from sat_experiments._support.options import Options, option

from ...common.literals import NO_LITERAL, negation, to_dimacs
from ..core.clauses import following, literals, size
from ..core.constants import NO_CLAUSE
from ..core.watches import blocker_of, is_binary, watches_of

if TYPE_CHECKING:
    from ..state import State

MOST_HOLES = 64
MOST_PIGEONS = 512  # Candidates around one clause.
EFFORT = 20  # Ticks for each word of the arena.


class PigeonholeOptions(Options):
    pigeonhole: bool = option(False, "Look for a pigeonhole core first, and refute it by counting.")


class Loft(Struct):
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


def new_loft(variables: int) -> Loft:
    return Loft(
        homes=np.full(2 * variables, NO_CLAUSE, np.int32),
        clauses=np.empty(MOST_PIGEONS, np.int32),
        table=np.empty(MOST_PIGEONS * MOST_HOLES, np.int32),
        cells=np.zeros(2 * variables, np.int32),
        rivals=np.empty(MOST_PIGEONS**2, np.int8),
        chosen=np.zeros(MOST_HOLES + 2, np.int32),
    )


@kernel
def find_core(state: State, loft: Loft) -> bool:
    """At level 0. The core is then the first `holes` + 1 of `chosen`."""
    loft.effort = EFFORT * state.arena_size + 10**5
    for seeding in (False, True):
        clause = 0
        while clause < state.arena_size and loft.effort > 0:
            if not may_be_pigeon(state, clause):
                pass
            elif seeding:
                gather_pigeons(state, loft, clause)
                if loft.count > loft.holes and find_rivals(state, loft):
                    return True
            else:
                for literal in literals(state, clause):
                    home = loft.homes[literal]
                    if home == NO_CLAUSE or size(state, clause) < size(state, home):
                        loft.homes[literal] = clause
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
def gather_pigeons(state: State, loft: Loft, seed: int) -> None:
    """Each literal of a candidate is excluded by a literal of the seed, a different one each."""
    members = literals(state, seed)
    loft.holes, loft.count = len(members), 1
    for hole in range(loft.holes):
        place(loft, members[hole], hole)
    for hole in range(loft.holes):
        for watch in exclusions(state, loft, members[hole]):
            literal = negation(blocker_of(watch))
            home = loft.homes[literal]
            if not is_binary(watch) or home == NO_CLAUSE or size(state, home) != loft.holes:
                continue
            pigeon = pigeon_of(state, loft, home) if hole else loft.count
            if home == seed or cell_of(loft, literal) >= 0 or not 0 < pigeon < MOST_PIGEONS:
                continue
            if hole == 0:
                loft.clauses[pigeon], loft.count = home, pigeon + 1
                for other in range(loft.holes):
                    loft.table[pigeon * loft.holes + other] = NO_LITERAL
            if loft.table[pigeon * loft.holes + hole] == NO_LITERAL:
                place(loft, literal, pigeon * loft.holes + hole)


@kernel
def exclusions(state: State, loft: Loft, literal: int) -> Ints:
    watches = watches_of(state, negation(literal))
    loft.effort -= 1 + len(watches)
    return watches


@kernel
def place(loft: Loft, literal: int, cell: int) -> None:
    loft.table[cell], loft.cells[literal] = literal, cell


@kernel
def cell_of(loft: Loft, literal: int) -> int:
    cell = loft.cells[literal]
    return cell if cell < loft.count * loft.holes and loft.table[cell] == literal else -1


@kernel
def pigeon_of(state: State, loft: Loft, clause: int) -> int:
    for literal in literals(state, clause):
        cell = cell_of(loft, literal)
        if (
            cell >= loft.holes
            and cell % loft.holes == 0
            and loft.clauses[cell // loft.holes] == clause
        ):
            return cell // loft.holes
    return -1


@kernel
def find_rivals(state: State, loft: Loft) -> bool:
    """Search for a clique among the pigeons that can share no hole, by backtracking."""
    holes, pigeons, rivals, chosen = loft.holes, loft.count, loft.rivals, loft.chosen
    for pair in range(pigeons * pigeons):
        rivals[pair] = 0
    for cell in range(pigeons * holes):
        if loft.table[cell] != NO_LITERAL:
            for watch in exclusions(state, loft, loft.table[cell]):
                other = cell_of(loft, negation(blocker_of(watch))) if is_binary(watch) else -1
                if other >= 0 and other % holes == cell % holes:
                    pair = cell // holes * pigeons + other // holes
                    rivals[pair] += rivals[pair] == cell % holes
    # One clause may take a share of the effort, so that others get their turn.
    depth, candidate, floor = 1, 1, loft.effort - loft.effort // 8
    loft.effort -= pigeons * pigeons // 8
    while 0 < depth <= holes and loft.effort > floor:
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
        loft.effort -= 1
    return depth > holes


def cooks_proof(loft: Loft, variables: int) -> Iterator[list[int]]:
    """DRAT steps, a round at a time. The first literal of a definition is its new variable."""
    table = np.asarray(loft.table)[: loft.count * loft.holes].reshape(-1, loft.holes)
    core = table[np.asarray(loft.chosen)[: loft.holes + 1]]
    rows = [list(map(to_dimacs, row)) for row in core.tolist()]
    fresh = count(variables + 1)
    while len(rows) > 2:
        # A pigeon in the last hole moves to the one that the last pigeon has.
        *rows, last = rows
        new, steps = [[next(fresh) for _ in row[1:]] for row in rows], []
        for old, own in zip(rows, new, strict=True):
            for x, y, vacated in zip(old, own, last, strict=False):
                steps += [y, -x, 0, y, -old[-1], -vacated, 0]
                steps += [-y, x, old[-1], 0, -y, x, vacated, 0]
        for (old, own), (_, other) in combinations(zip(rows, new, strict=True), 2):
            for x, y, z in zip(old, own, other, strict=False):
                steps += [-y, -z, -x, 0, -y, -z, 0]
        yield steps + [number for own in new for number in (*own, 0)]
        rows = new
