"""The formula as a graph, whose automorphisms are the formula's symmetries.

The literals are the first vertices, and each clause of three or more literals is one more, joined
to its literals. A binary clause is an edge. A literal's tie to its negation is not stored.
"""

import numpy as np

from sat_experiments._jit import Int8s, Int32s, Int64s, Struct, entry, kernel

from ....common.lists import Lists
from ....common.sorting import sort_room
from ...core.clauses import LEARNT, following, has_flag, literals
from ...state import State

VERTEX_BITS = 21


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


def graph_of(state: State) -> Graph:
    """At level 0, when no clause has an assigned literal."""
    starts = np.zeros(2 * state.variables + state.problem_clauses + 2, np.int64)
    edges = Lists(starts=starts)
    vertices = add_edges(state, edges, False)
    heavy = int(starts.max()) + 1
    np.cumsum(starts, out=starts)
    edges.items = np.empty(starts[-1], np.int32)
    add_edges(state, edges, True)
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
def add_edges(state: State, edges: Lists, filling: bool) -> int:
    """Count each vertex's edges, or fill each list from its end. Return the number of vertices."""
    clause, vertices = 0, 2 * state.variables
    while clause < state.arena_size:
        members = literals(state, clause)
        if has_flag(state, clause, LEARNT):
            pass
        elif len(members) == 2:
            add_edge(edges, members[0], members[1], filling)
        else:
            for literal in members:
                add_edge(edges, literal, vertices, filling)
            vertices += 1
        clause = following(state, clause)
    return vertices


@kernel
def add_edge(edges: Lists, first: int, second: int, filling: bool) -> None:
    for vertex in (first, second):
        edges.starts[vertex] += -1 if filling else 1
        if filling:
            edges.items[edges.starts[vertex]] = first ^ second ^ vertex
