"""Graphs: random ones, and DIMACS .col files. Vertices count from 0."""

from math import comb

import numpy as np

from sat_experiments import SatxError
from sat_experiments._support.attachments import Attachment

Edge = tuple[int, int]


def random_connected(vertices: int, edges: int, random: np.random.RandomState) -> set[Edge]:
    """A uniform spanning tree (by the Aldous-Broder walk), and then uniform further edges."""
    chosen: set[Edge] = set()
    current, visited = 0, {0}
    while len(visited) < vertices:
        for step in random.randint(0, vertices, vertices, np.int64).tolist():
            if step not in visited:
                visited.add(step)
                chosen.add((min(current, step), max(current, step)))
            current = step
    assert edges <= comb(vertices, 2)
    while len(chosen) < edges:
        for u, v in random.randint(0, vertices, (edges, 2), np.int64).tolist():
            if u != v and len(chosen) < edges:
                chosen.add((min(u, v), max(u, v)))
    return chosen


def read_col(file: Attachment) -> tuple[int, set[Edge]]:
    vertices, promised, listed, edges = None, 0, 0, set()
    for number, line in enumerate(file.text.split("\n"), 1):
        kind, *words = line.lower().split() or ["c"]
        where = f"{file.name}:{number}"
        if (
            kind[0] in "c\x1a" or kind == "n"
        ):  # An "n" line gives a weight, which colouring ignores.
            continue
        if kind == "p" and vertices is None and words[:1] in (["edge"], ["edges"], ["col"]):
            vertices, promised = _two_numbers(words[1:], where)
        elif kind == "e" and vertices is not None:
            u, v = sorted(_two_numbers(words[:2], where))
            if not 1 <= u < v <= vertices:
                raise SatxError(
                    f"{where}: an edge joins two different vertices from 1 to {vertices}"
                )
            edges.add((u - 1, v - 1))
            listed += 1
        else:
            wanted = "'p edge VERTICES EDGES'" if vertices is None else "'e U V'"
            raise SatxError(f"{where}: expected {wanted}, found {line.strip()[:60]!r}")
    if vertices is None:
        raise SatxError(f"{file.name}: there is no 'p edge VERTICES EDGES' line")
    # Some files list each edge once but count it in both directions.
    if listed < promised and 2 * listed != promised:
        raise SatxError(f"{file.name}: {promised} edges promised, {listed} found; is it cut short?")
    return vertices, edges


def _two_numbers(words: list[str], where: str) -> tuple[int, int]:
    if len(words) != 2 or not all(word.isdecimal() and len(word) < 19 for word in words):
        raise SatxError(f"{where}: expected two whole numbers, found {' '.join(words)[:60]!r}")
    return int(words[0]), int(words[1])
