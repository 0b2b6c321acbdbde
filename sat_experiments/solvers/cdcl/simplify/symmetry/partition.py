"""Ordered partitions of a graph's vertices, and their refinement (McKay, 1981).

Refining splits cells until all the vertices of a cell have equally many neighbours in each cell. No
step depends on the vertices' numbers, so an automorphism that maps one partition to another also
maps their refinements to each other. A cell is known by the place at which it starts.
"""

import numpy as np

from sat_experiments._jit import Int32s, Ints, Struct, entry, kernel

from ....common.lists import members
from ....common.literals import negation
from ....common.sorting import sort_keys
from .graph import VERTEX_BITS, Graph

VERTEX = (1 << VERTEX_BITS) - 1


class Partition(Struct):
    order: Int32s  # The vertices, cell after cell.
    places: Int32s  # By vertex.
    cells: Int32s  # By vertex.
    lengths: Int32s  # By cell.
    splits: Int32s  # The cells that have been split off, so that they can be merged again.
    split_count: int
    trace: int  # A hash of the splits. Where two differ, no automorphism joins their partitions.

    def duplicate(self) -> "Partition":
        vectors = ("order", "places", "cells", "lengths", "splits")
        copies = {name: np.array(getattr(self, name)) for name in vectors}
        return Partition(split_count=self.split_count, **copies)


def coarsest_partition(graph: Graph) -> Partition:
    """The commonest variables come first, each with its rarer literal before the other."""
    degrees = np.diff(np.asarray(graph.edges.starts)[: graph.literals + 1])
    totals = np.repeat(degrees[::2] + degrees[1::2], 2)
    # A variable in no clause stays apart, since swapping it with another gains nothing.
    colours = np.where(totals, degrees - totals * graph.heavy, np.arange(graph.literals))
    ranked = np.argsort(colours, kind="stable")
    changes = np.flatnonzero(np.diff(colours[ranked])) + 1
    starts = np.unique([0, graph.literals, graph.vertices]).astype(np.int32)
    starts = np.union1d(starts, changes).astype(np.int32)
    order = np.arange(graph.vertices, dtype=np.int32)
    order[: graph.literals] = ranked
    places, cells, lengths, splits = (np.empty(graph.vertices, np.int32) for _ in range(4))
    partition = Partition(order=order, places=places, cells=cells, lengths=lengths, splits=splits)
    start_partition(graph, partition, starts)
    return partition


@entry
def start_partition(graph: Graph, partition: Partition, starts: Int32s) -> None:
    for i in range(len(starts) - 1):
        partition.lengths[starts[i]] = starts[i + 1] - starts[i]
        for place in range(starts[i], starts[i + 1]):
            partition.places[partition.order[place]] = place
            partition.cells[partition.order[place]] = starts[i]
        make_pending(graph, starts[i])
    refine(graph, partition)


@kernel
def vertices_of(partition: Partition, cell: int) -> Ints:
    return partition.order[cell : cell + partition.lengths[cell]]


@kernel
def is_alone(partition: Partition, vertex: int) -> bool:
    return partition.lengths[partition.cells[vertex]] == 1


@kernel
def individualise(graph: Graph, partition: Partition, vertex: int) -> None:
    """Give a vertex that is not alone a cell of its own, and refine."""
    cell = partition.cells[vertex]
    last = cell + partition.lengths[cell] - 1
    move(partition, vertex, last)
    split_off(partition, cell, last)
    make_pending(graph, last)
    refine(graph, partition)


@kernel
def undo_splits(partition: Partition, kept: int) -> None:
    while partition.split_count > kept:
        partition.split_count -= 1
        cell = partition.splits[partition.split_count]
        before = partition.cells[partition.order[cell - 1]]
        for vertex in vertices_of(partition, cell):
            partition.cells[vertex] = before
        partition.lengths[before] += partition.lengths[cell]


@kernel
def refine(graph: Graph, partition: Partition) -> None:
    keys, span = graph.keys, 2 * graph.heavy
    while graph.pending_size:
        graph.pending_size -= 1
        splitter, count = graph.pending[graph.pending_size], 0
        graph.is_pending[splitter] = False
        for vertex in vertices_of(partition, splitter):
            for neighbour in members(graph.edges, vertex):
                count = touch(graph, partition, neighbour, 1, count)
            if vertex < graph.literals:
                count = touch(graph, partition, negation(vertex), graph.heavy, count)
            graph.ticks += 2 + len(members(graph.edges, vertex))
        for i in range(count):
            vertex = keys[i]
            keys[i] |= partition.cells[vertex] * span + graph.counts[vertex] << VERTEX_BITS
            graph.counts[vertex] = 0
        sort_keys(keys, count, VERTEX_BITS)
        graph.ticks += 4 * count
        start = 0
        for end in range(1, count + 1):
            cell = partition.cells[keys[start] & VERTEX]
            if end == count or partition.cells[keys[end] & VERTEX] != cell:
                split(graph, partition, cell, keys[start:end])
                start = end


@kernel
def touch(graph: Graph, partition: Partition, vertex: int, weight: int, count: int) -> int:
    """Count an edge to a vertex. Return how many vertices are then listed in `keys`."""
    if is_alone(partition, vertex):
        return count
    graph.keys[count] = vertex
    graph.counts[vertex] += weight
    return count + (graph.counts[vertex] == weight)


@kernel
def split(graph: Graph, partition: Partition, cell: int, touched: Ints) -> None:
    """The touched vertices go to the cell's end, so the others cost nothing."""
    end = cell + partition.lengths[cell]
    first = end - len(touched)
    if first == cell and touched[0] >> VERTEX_BITS == touched[len(touched) - 1] >> VERTEX_BITS:
        return
    for i in range(len(touched)):
        move(partition, touched[i] & VERTEX, first + i)
    for i in range(len(touched) - 1, -1, -1):
        rank = touched[i] >> VERTEX_BITS
        if first + i > cell and (i == 0 or touched[i - 1] >> VERTEX_BITS != rank):
            split_off(partition, cell, first + i)
            partition.trace = (partition.trace * 1_000_003 + rank) * 1_000_003 + first + i
    # The counts in the largest part follow from those in the others (Hopcroft, 1971).
    largest = part = cell
    while part < end and not graph.is_pending[cell]:
        if partition.lengths[part] > partition.lengths[largest]:
            largest = part
        part += partition.lengths[part]
    while cell < end:
        if cell != largest:
            make_pending(graph, cell)
        cell += partition.lengths[cell]


@kernel
def split_off(partition: Partition, cell: int, place: int) -> None:
    partition.lengths[place] = cell + partition.lengths[cell] - place
    partition.lengths[cell] = place - cell
    for vertex in vertices_of(partition, place):
        partition.cells[vertex] = place
    partition.splits[partition.split_count] = place
    partition.split_count += 1


@kernel
def move(partition: Partition, vertex: int, place: int) -> None:
    other, old = partition.order[place], partition.places[vertex]
    partition.order[old], partition.places[other] = other, old
    partition.order[place], partition.places[vertex] = vertex, place


@kernel
def make_pending(graph: Graph, cell: int) -> None:
    graph.pending[graph.pending_size], graph.is_pending[cell] = cell, True
    graph.pending_size += 1
