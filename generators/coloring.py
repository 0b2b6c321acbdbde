"""Graph colouring, made unsatisfiable by planted cliques (Dickerson and Sandholm)."""

import logging
from itertools import combinations
from math import comb
from typing import Self

import numpy as np
from pydantic import model_validator

from sat_experiments import Family, Formula, Options, SatxError, option
from sat_experiments.families import Attachment, check_size, satisfiable, seeded

Edge = tuple[int, int]  # Vertices count from 0.

log = logging.getLogger("sat_experiments")

GRAPH_FILE_STREAM = (100, 1000)  # Any numbers would do, but others would move the cliques.
MAX_DRAWS = 200
MAX_CONFLICTS = 300_000  # For finding a colourable graph, over all draws.


class ColoringOptions(Options):
    vertices: int = option(100, "Vertices of the random graph.", ge=1)
    edges: int = option(1000, "Edges of the random graph, before the cliques.", ge=0)
    colors: int = option(9, "Colours.", ge=1)
    cliques: int = option(0, "Random cliques of colors + 1 vertices to add.", ge=0, le=10**6)
    at_most_one: bool = option(True, "Forbid a vertex two colours, with pairwise clauses.")
    graph: Attachment | None = option(None, "A DIMACS .col file, in place of the random graph.")

    @model_validator(mode="after")
    def _check(self) -> Self:
        vertices, edges = self.vertices, self.edges
        if self.graph is not None:
            if {"vertices", "edges"} & self.model_fields_set:
                raise ValueError("a graph file sets the vertices and edges; leave them out")
            vertices, given, loops = read_col(self.graph)
            edges = len(given)
            self.__dict__.update(vertices=vertices, edges=edges)  # For the header and the results.
            if loops:
                log.warning(
                    "%s: skipped a loop, which no colouring could satisfy", ", ".join(loops)
                )
        elif edges < vertices - 1:
            raise ValueError(f"a connected graph on {vertices} vertices needs {vertices - 1} edges")
        elif edges > (most := most_edges(vertices, self.colors)):
            raise ValueError(
                f"no graph on {vertices} vertices with over {most} edges has a colouring "
                f"with {self.colors} colours"
            )
        if self.cliques and vertices <= self.colors:
            raise ValueError(f"a clique of {self.colors + 1} needs at least that many vertices")
        edges = min(comb(vertices, 2), edges + self.cliques * comb(self.colors + 1, 2))
        per_vertex = self.colors**2 if self.at_most_one else self.colors
        check_size(vertices * self.colors, vertices * per_vertex + 2 * edges * self.colors)
        return self


def most_edges(vertices: int, colors: int) -> int:
    """Turán's bound: colour classes as even as can be, with every edge between them."""
    size, larger = divmod(vertices, colors)
    return comb(vertices, 2) - larger * comb(size + 1, 2) - (colors - larger) * comb(size, 2)


def build(options: ColoringOptions, seed: int) -> Formula:
    colors = options.colors
    size = GRAPH_FILE_STREAM if options.graph else (options.vertices, options.edges)
    random = seeded(seed, "coloring", *size, colors, options.cliques)
    if options.graph is not None:
        vertices, edges, _ = read_col(options.graph)
    else:
        vertices, edges = options.vertices, colorable_graph(options, random)
    for _ in range(options.cliques):
        edges.update(combinations(sorted(random.permutation(vertices)[: colors + 1].tolist()), 2))
    return encode(vertices, edges, colors, options.at_most_one)


def colorable_graph(options: ColoringOptions, random: np.random.RandomState) -> set[Edge]:
    """Others are discarded, so that the cliques are the only short reasons for unsatisfiability."""
    budget = MAX_CONFLICTS
    for _ in range(MAX_DRAWS):
        edges = random_connected(options.vertices, options.edges, random)
        answer, conflicts = satisfiable(
            encode(options.vertices, edges, options.colors, False), budget
        )
        if answer:
            return edges
        budget -= conflicts
        if budget <= 0:
            break
    raise SatxError(
        f"coloring: found no random graph with {options.vertices} vertices and {options.edges} "
        f"edges that {options.colors} colours suffice for; use fewer edges or more colours"
    )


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


def read_col(file: Attachment) -> tuple[int, set[Edge], list[str]]:
    """The vertices, the edges, and where the first few loops are."""
    vertices, promised, listed, edges, loops = None, 0, 0, set(), []
    for number, line in enumerate(file.text.split("\n"), 1):
        kind, *words = line.lower().split() or ["c"]
        where = f"{file.name}:{number}"
        if kind[0] in "c\x1a" or kind == "n":  # An "n" line gives a weight.
            continue
        if kind == "p" and vertices is None and words[:1] in (["edge"], ["edges"], ["col"]):
            vertices, promised = _two_numbers(words[1:], where)
        elif kind == "e" and vertices is not None:
            u, v = sorted(_two_numbers(words[:2], where))
            if not 1 <= u <= v <= vertices:
                raise SatxError(f"{where}: an edge joins two vertices from 1 to {vertices}")
            if u == v:
                loops.append(f"{where} (e {u} {v})")
            else:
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
    return vertices, edges, loops[:5]


def _two_numbers(words: list[str], where: str) -> tuple[int, int]:
    if len(words) != 2 or not all(word.isdecimal() and len(word) < 19 for word in words):
        raise SatxError(f"{where}: expected two whole numbers, found {' '.join(words)[:60]!r}")
    return int(words[0]), int(words[1])


def encode(vertices: int, edges: set[Edge], colors: int, at_most_one: bool) -> Formula:
    """Variable v × colors + c + 1 gives vertex v colour c."""
    palettes = [range(v * colors + 1, (v + 1) * colors + 1) for v in range(vertices)]
    clauses = [list(palette) for palette in palettes]
    if at_most_one:
        clauses += [[-a, -b] for palette in palettes for a, b in combinations(palette, 2)]
    for u, v in sorted(edges):
        clauses += [[-a, -b] for a, b in zip(palettes[u], palettes[v], strict=True)]
    return Formula.from_clauses(clauses, vertices * colors)


def answer(options: ColoringOptions) -> str | None:
    return "UNSAT" if options.cliques else None if options.graph else "SAT"


COLORING = Family(
    "coloring", "Graph colouring, with planted cliques.", ColoringOptions, build, answer
)
