"""Choosing a base: literals such that only the identity fixes them all.

The base decides the order in which assignments are compared, and so what symmetry breaking gains.
If the free literals of a clause are all symmetric, any one of them can be made true. Such literals
come first, because breaking then yields unit clauses (compare Anders, Codel and Heule, 2026).
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sat_experiments._jit import Int8s, Int32s, Struct, entry, kernel

from ....common.lists import members
from ....common.literals import FALSE, NO_LITERAL, TRUE, negation
from ...core.constants import NEVER, NO_CLAUSE
from ...core.propagate import propagate
from ...core.trail import assign_decision, backtrack
from ...state import State
from .graph import VERTEX_BITS, Graph
from .partition import Partition, individualise, is_alone, vertices_of


class Base(Struct):
    literals: Int32s
    splits: Int32s  # By level: how many the partition had before that literal was set apart.
    size: int
    wanted: Int8s  # By literal: it shared a cell with one that is made true.


class Order(NamedTuple):
    """Assignments are compared variable by variable, and a true leading literal is the greater."""

    ranks: NDArray[np.int64]  # By literal. The lowest is compared first.
    leads: NDArray[np.bool_]  # By literal.
    image_ranks: NDArray[np.int64]  # By literal. The lowest is tried first as an image.


def choose_base(state: State, graph: Graph, partition: Partition, effort: int) -> Base:
    """It leaves each literal alone in its cell. `effort` limits the search for clauses."""
    vectors = {name: np.empty(state.variables, np.int32) for name in ("literals", "splits")}
    base = Base(wanted=np.zeros(graph.literals, np.int8), **vectors)
    descend(state, graph, partition, base, graph.ticks + effort)
    return base


def order_of(graph: Graph, partition: Partition, base: Base) -> Order:
    """By the level that leaves a literal alone, so the rows of a table are all read alike."""
    made = np.zeros(graph.vertices + 1, np.int32)  # By place: the level that began a cell there.
    splits, counts = np.asarray(partition.splits), np.asarray(base.splits)[: base.size]
    split = splits[: partition.split_count]
    made[split] = np.searchsorted(counts, np.arange(len(split), dtype=np.int32), "right")
    places = np.asarray(partition.places)[: graph.literals]
    levels = np.maximum(made[places], made[places + 1])
    # Within a level: 0 for the base's literal, 1 for those split off with it, 2 for those left.
    turns = np.int8(1) + (made[places] < levels)
    turns[np.asarray(base.literals)[: base.size]] = 0
    claims = np.where(turns, 2 - np.asarray(base.wanted, np.int32), 0) << VERTEX_BITS | places

    def ranked(within: NDArray[np.int8]) -> NDArray[np.int64]:
        return np.asarray((4 * levels + within).astype(np.int64) << VERTEX_BITS | places)

    return Order(
        ranks=ranked(turns),
        leads=claims < claims.reshape(-1, 2)[:, ::-1].ravel(),
        # Were the base's literal first, a swap of rows and one of columns would come as one.
        image_ranks=ranked(np.array([1, 0, 2], np.int8)[turns]),
    )


@entry
def descend(state: State, graph: Graph, partition: Partition, base: Base, last_tick: int) -> None:
    forcing, place = True, 0
    while True:
        while place < graph.literals and partition.lengths[place] == 1:
            place += 1
        if place == graph.literals:
            break
        literal = NO_LITERAL
        if forcing and graph.ticks < last_tick:
            literal = forced_literal(state, graph, partition)
        if literal == NO_LITERAL:
            forcing, literal = False, partition.order[place]
            literal = negation(literal) if base.wanted[negation(literal)] else literal
        else:
            for other in vertices_of(partition, partition.cells[literal]):
                base.wanted[other] = not base.wanted[negation(other)]
            assign_decision(state, literal)
            forcing = propagate(state) == NO_CLAUSE
        base.literals[base.size], base.splits[base.size] = literal, partition.split_count
        base.size += 1
        individualise(graph, partition, literal)
    backtrack(state, 0, False)


@kernel
def forced_literal(state: State, graph: Graph, partition: Partition) -> int:
    """From the clause with the fewest twins, whose choice destroys the least symmetry.

    Among equals, the literal that excludes the most is taken, which in a colouring finds a clique.
    """
    best, lowest, cell = NO_LITERAL, NEVER, graph.literals
    while cell < graph.vertices:
        literal = symmetric_literal(state, graph, partition, partition.order[cell])
        if literal != NO_LITERAL:
            excluded = len(members(graph.edges, negation(literal)))
            rank = (partition.lengths[cell] << VERTEX_BITS) - excluded
            if rank < lowest:
                best, lowest = literal, rank
        cell += partition.lengths[cell]
    return best


@kernel
def symmetric_literal(state: State, graph: Graph, partition: Partition, clause: int) -> int:
    """One of the clause's free literals, if it is not satisfied and they all share a cell."""
    found = NO_LITERAL
    for literal in members(graph.edges, clause):
        graph.ticks += 1
        if state.values[literal] == FALSE:
            continue
        if state.values[literal] == TRUE or is_alone(partition, literal):
            return NO_LITERAL
        if found != NO_LITERAL and partition.cells[literal] != partition.cells[found]:
            return NO_LITERAL
        found = literal
    return found
