"""The formula as a graph, whose automorphisms are the formula's symmetries.

The literals are the first vertices, and each clause of three or more literals is one more, joined
to its literals. A binary clause is an edge. A literal's tie to its negation is not stored.

Encoders often cut a long clause into a chain of short ones, which hides its symmetry. So two
clauses share a vertex if a variable links them and occurs nowhere else, as if it were eliminated.
"""

import numpy as np

from sat_experiments._jit import Int8s, Int32s, Int64s, Ints, Struct, entry, kernel

from ....common.lists import Lists
from ....common.literals import negation
from ....common.sorting import sort_room
from ...core.clauses import LEARNT, following, has_flag, literals, size
from ...state import State

VERTEX_BITS = 21
NOWHERE, ELSEWHERE, LINK = -1, -2, -3


class Graph(Struct):
    literals: int
    vertices: int
    edges: Lists
    heavy: int  # More than any degree. The tie to a negation counts as so many edges.
    ticks: int
    # Room for refining a partition.
    counts: Int32s  # By vertex. All are 0 between two uses.
    keys: Int64s
    pending: Int32s  # The cells that have yet to split the others.
    pending_size: int
    is_pending: Int8s  # By cell.


class Chains(Struct):
    homes: Int32s  # By literal: the vertex of its only clause, or one of the three values above.
    joined: Int32s  # By a clause's vertex: another in its chain.


def graph_of(state: State) -> Graph:
    """At level 0, when no clause has an assigned literal."""
    starts = np.zeros(2 * state.variables + state.problem_clauses + 2, np.int64)
    edges = Lists(starts=starts)
    chains = Chains(
        homes=np.full(2 * state.variables, NOWHERE, np.int32),
        joined=np.arange(len(starts), dtype=np.int32),
    )
    vertices = join_chains(state, chains)
    add_edges(state, chains, edges, False)
    heavy = int(starts.max()) + 1
    np.cumsum(starts, out=starts)
    edges.items = np.empty(starts[-1], np.int32)
    add_edges(state, chains, edges, True)
    return Graph(
        literals=2 * state.variables,
        vertices=vertices,
        edges=edges,
        heavy=heavy,
        ticks=state.arena_size,
        counts=np.zeros(vertices, np.int32),
        keys=np.empty(sort_room(vertices), np.int64),
        pending=np.empty(vertices, np.int32),
        is_pending=np.zeros(vertices, np.int8),
    )


@entry
def join_chains(state: State, chains: Chains) -> int:
    """Return the number of vertices."""
    homes, clause, vertices = chains.homes, 0, 2 * state.variables
    while clause < state.arena_size:
        if not has_flag(state, clause, LEARNT):
            is_long = size(state, clause) > 2
            for literal in literals(state, clause):
                homes[literal] = vertices if is_long and homes[literal] == NOWHERE else ELSEWHERE
            vertices += is_long
        clause = following(state, clause)
    for literal in range(0, 2 * state.variables, 2):
        if homes[literal] >= 0 and homes[negation(literal)] >= 0:
            first = root(chains.joined, homes[literal])
            second = root(chains.joined, homes[negation(literal)])
            if first != second:  # A second link would make the resolvent always true.
                chains.joined[first] = second
                homes[literal] = homes[negation(literal)] = LINK
    return vertices


@kernel
def root(parents: Ints, member: int) -> int:
    """What stands for a member's set, among disjoint sets that are kept as trees."""
    while parents[member] != member:
        parents[member] = parents[parents[member]]
        member = parents[member]
    return member


@entry
def add_edges(state: State, chains: Chains, edges: Lists, filling: bool) -> None:
    """Count each vertex's edges, or fill each list from its end."""
    clause, vertices = 0, 2 * state.variables
    while clause < state.arena_size:
        members = literals(state, clause)
        if has_flag(state, clause, LEARNT):
            pass
        elif len(members) == 2:
            add_edge(edges, members[0], members[1], filling)
        else:
            for literal in members:
                if chains.homes[literal] != LINK:
                    add_edge(edges, literal, root(chains.joined, vertices), filling)
            vertices += 1
        clause = following(state, clause)


@kernel
def add_edge(edges: Lists, first: int, second: int, filling: bool) -> None:
    for vertex in (first, second):
        edges.starts[vertex] += -1 if filling else 1
        if filling:
            edges.items[edges.starts[vertex]] = first ^ second ^ vertex
