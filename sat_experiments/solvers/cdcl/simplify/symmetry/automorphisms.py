"""Finding automorphisms that generate a graph's group, as Darga, Sakallah and Markov (2008) do.

It works up the base from its last literal. At each level it keeps the earlier literals fixed, and
tries to map the level's own literal onto each other one in its cell. Two copies of the partition
are refined side by side, until the vertices that they place differently are all alone in their
cells. That pairing is then checked edge by edge, so a symmetry can be missed but is never wrong.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sat_experiments._jit import Int32s, Struct, entry, kernel

from ....common.lists import members
from ....common.literals import negation
from .base import Base
from .graph import Graph, root
from .partition import Partition, individualise, is_alone, undo_splits, vertices_of

NONE = -1
MOST_FAILURES = 32  # At one level, and for one vertex's image.
TICKS_PER_CALL = 2000  # For the work that is done in Python.


class Level(NamedTuple):
    literal: int
    orbit: NDArray[np.int32]  # The other literals that it can be mapped onto.
    generators: list[tuple[NDArray[np.int32], NDArray[np.int32]]]  # Moved literals, and images.


class Search(Struct):
    left: Partition
    right: Partition
    shared: int  # The splits that the two have in common.
    moved: Int32s  # The vertices that they place differently.
    moved_size: int
    images: Int32s  # By vertex.
    orbits: Int32s  # By literal: another in its orbit, on the way to the orbit's root.
    last_tick: int


def find_levels(
    graph: Graph, partition: Partition, base: Base, ranks: NDArray[np.int64], effort: int
) -> Iterator[Level]:
    """From the last level up. The literals of a low rank are tried first as images.

    It has a tenth of the effort, and gets back what it spends on a try that succeeds.
    """
    moved, images = np.empty(graph.vertices, np.int32), np.arange(graph.vertices, dtype=np.int32)
    search = Search(
        left=partition,
        right=partition.duplicate(),
        moved=moved,
        images=images,
        orbits=np.arange(graph.literals, dtype=np.int32),
        last_tick=effort // 10,
    )
    for level in reversed(range(base.size)):
        literal, generators, failures = int(base.literals[level]), [], 0
        search.shared = base.splits[level]
        start = return_to_level(search, literal)
        cell = np.asarray(partition.order)[start : start + partition.lengths[start]]
        cell = cell[np.argsort(ranks[cell], kind="stable")]
        graph.ticks += TICKS_PER_CALL + 10 * len(cell)
        while failures < MOST_FAILURES and graph.ticks < search.last_tick:
            before = graph.ticks
            tried = next_outside(search, literal, cell, failures)
            if tried == NONE:
                break
            if map_onto(graph, search, literal, tried):
                own = moved[: search.moved_size]
                generators.append((own := own[own < graph.literals], images[own]))
                search.last_tick = min(effort, search.last_tick + graph.ticks - before)
            else:
                failures += 1
            return_to_level(search, literal)
            graph.ticks += TICKS_PER_CALL + len(cell)
        yield Level(literal, cell[: keep_orbit(search, literal, cell)], generators)
        if graph.ticks >= search.last_tick:
            return


@entry
def return_to_level(search: Search, literal: int) -> int:
    """Return the literal's cell."""
    for vertex in search.moved[: search.moved_size]:
        search.images[vertex] = vertex
    search.moved_size = 0
    for partition in (search.left, search.right):
        undo_splits(partition, search.shared)
        partition.trace = 0
    return search.left.cells[literal]


@entry
def next_outside(search: Search, literal: int, cell: Int32s, skipped: int) -> int:
    """The first in the cell that is not in the literal's orbit, after so many such."""
    for other in cell:
        if root(search.orbits, other) != root(search.orbits, literal):
            if skipped == 0:
                return other
            skipped -= 1
    return NONE


@entry
def keep_orbit(search: Search, literal: int, cell: Int32s) -> int:
    kept = 0
    for other in cell:
        cell[kept] = other
        kept += other != literal and root(search.orbits, other) == root(search.orbits, literal)
    return kept


@entry
def map_onto(graph: Graph, search: Search, literal: int, image: int) -> bool:
    """If it succeeds, the automorphism is in `moved` and `images`."""
    left, right = search.left, search.right
    individualise(graph, left, literal)
    individualise(graph, right, image)
    while agree(search) and graph.ticks < search.last_tick:
        list_moved(graph, search)
        vertex, image = next_pair(search)
        if vertex == NONE:
            return take_if_automorphism(graph, search)
        cell, kept, trace = left.cells[vertex], right.split_count, right.trace
        others = min(left.lengths[cell], MOST_FAILURES)
        individualise(graph, left, vertex)
        individualise(graph, right, image)
        while others and not agree(search) and graph.ticks < search.last_tick:
            others -= 1
            undo_splits(right, kept)
            right.trace = trace
            individualise(graph, right, right.order[cell + others])
    return False


@kernel
def agree(search: Search) -> bool:
    left, right = search.left, search.right
    if left.trace != right.trace or left.split_count != right.split_count:
        return False
    same = search.shared
    while same < left.split_count and left.splits[same] == right.splits[same]:
        same += 1
    return same == left.split_count


@kernel
def list_moved(graph: Graph, search: Search) -> None:
    """Each of them is in a new cell of one partition at least."""
    left, right, count = search.left, search.right, 0
    for partition in (left, right):
        for cell in partition.splits[search.shared : partition.split_count]:
            for vertex in vertices_of(partition, cell):
                if left.cells[vertex] != right.cells[vertex] and not graph.counts[vertex]:
                    search.moved[count], graph.counts[vertex] = vertex, 1
                    count += 1
            graph.ticks += 1 + partition.lengths[cell]
    for vertex in search.moved[:count]:
        graph.counts[vertex] = 0
    search.moved_size = count


@kernel
def next_pair(search: Search) -> tuple[int, int]:
    """A moved vertex that has no image yet, and one to try. Swaps make the best generators."""
    left, right, waiting = search.left, search.right, NONE
    for vertex in search.moved[: search.moved_size]:
        if not is_alone(left, vertex):
            waiting, source = vertex, left.order[right.cells[vertex]]
            if is_alone(right, vertex) and right.cells[source] == left.cells[vertex]:
                return vertex, source
    if waiting != NONE:
        for image in vertices_of(right, left.cells[waiting]):
            if left.cells[image] != left.cells[waiting]:
                return waiting, image
    return NONE, NONE


@kernel
def take_if_automorphism(graph: Graph, search: Search) -> bool:
    moved, images = search.moved[: search.moved_size], search.images
    for vertex in moved:
        images[vertex] = search.right.order[search.left.cells[vertex]]
    for vertex in moved:
        if vertex < graph.literals and images[negation(vertex)] != negation(images[vertex]):
            return False
        if not keeps_edges(graph, search, vertex):
            return False
    for vertex in moved:
        if vertex < graph.literals:
            search.orbits[root(search.orbits, vertex)] = root(search.orbits, images[vertex])
    return True


@kernel
def keeps_edges(graph: Graph, search: Search, vertex: int) -> bool:
    theirs, kept = members(graph.edges, search.images[vertex]), True
    for neighbour in theirs:
        graph.counts[neighbour] = 1
    for neighbour in members(graph.edges, vertex):
        kept &= graph.counts[search.images[neighbour]] == 1
    for neighbour in theirs:
        graph.counts[neighbour] = 0
    graph.ticks += 2 + 2 * len(theirs)
    return kept
