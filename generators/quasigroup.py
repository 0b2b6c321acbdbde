"""Quasigroups with holes (Bartók and Mann; Achlioptas, Gomes, Kautz and Selman)."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Literal, Self

import numpy as np
from pydantic import model_validator

from sat_experiments import Family, Formula, Options, SatxError, option
from sat_experiments.families import HOLE, Attachment, Completion, check_size, seeded

Square = list[list[int]]

MAX_ORDER = 150


class QuasigroupOptions(Options):
    order: int = option(37, "Rows, columns and symbols.", ge=1, le=MAX_ORDER)
    holes: float = option(0.44, "The share of cells left empty.", ge=0, le=1)
    pattern: Literal["balanced", "random"] | None = option("balanced", "How the holes are spread.")
    encoding: Literal["3d", "minimal"] = option("3d", "3d adds the redundant clauses.")
    square: Attachment | None = option(None, "A .pls file, in place of the random square.")

    @model_validator(mode="after")
    def _check(self) -> Self:
        order, share = self.order, self.holes
        if self.square is not None:
            if {"order", "holes", "pattern"} & self.model_fields_set:
                raise ValueError("a square file sets the order and the holes; leave them out")
            square = read_pls(self.square)
            order, share = len(square), sum(row.count(HOLE) for row in square) / len(square) ** 2
            self.__dict__.update(order=order, holes=share, pattern=None)  # For the header.
        check_size(order**3, round(3 * order**4 * share**5))  # About as many literals.
        return self


def build(options: QuasigroupOptions, seed: int) -> Formula:
    if options.square is not None:
        square = read_pls(options.square)
    else:
        holes = round(options.holes * options.order**2)
        random = seeded(seed, "quasigroup", options.order, holes)
        square = random_square(options.order, random)
        square = punch(square, holes, options.pattern != "random", random)
    return Completion(square, options.encoding == "minimal").formula()


class _Cube:
    """The cells of an incidence cube that hold 1, listed along each of its three axes."""

    def __init__(self) -> None:
        self.symbols, self.columns, self.rows = (
            defaultdict[tuple[int, int], list[int]](list) for _ in range(3)
        )

    def add(self, r: int, c: int, s: int) -> None:
        self.symbols[r, c].append(s)
        self.columns[r, s].append(c)
        self.rows[c, s].append(r)

    def remove(self, r: int, c: int, s: int) -> None:
        self.symbols[r, c].remove(s)
        self.columns[r, s].remove(c)
        self.rows[c, s].remove(r)


def random_square(order: int, random: np.random.RandomState) -> Square:
    """Jacobson and Matthews' walk, whose proper squares tend to the uniform distribution."""
    cube, numbers = _Cube(), _numbers(random)
    rows, columns, symbols = (random.permutation(order).tolist() for _ in range(3))
    for r in range(order):
        for c in range(order):
            cube.add(rows[r], columns[c], symbols[(r + c) % order])
    # Counting proper squares, not moves, avoids a bias. There are about `order` moves between two.
    for _ in range(order**2 + 20 if order > 1 else 0):
        r, c = next(numbers) % order, next(numbers) % order
        s = (cube.symbols[r, c][0] + 1 + next(numbers) % (order - 1)) % order
        improper = False
        while True:
            coin = next(numbers) if improper else 0
            r2, c2 = cube.rows[c, s][coin & 1], cube.columns[r, s][coin >> 1 & 1]
            s2 = cube.symbols[r, c][coin >> 2 & 1]
            if not improper:  # Otherwise the cell holds -1, and rises to 0.
                cube.add(r, c, s)
            for cell in ((r, c, s2), (r, c2, s), (r2, c, s)):
                cube.remove(*cell)
            for cell in ((r, c2, s2), (r2, c, s2), (r2, c2, s)):
                cube.add(*cell)
            r, c, s = r2, c2, s2
            improper = s not in cube.symbols[r, c]
            if not improper:
                cube.remove(r, c, s)
                break
    return [[cube.symbols[r, c][0] for c in range(order)] for r in range(order)]


def _numbers(random: np.random.RandomState) -> Iterator[int]:
    while True:
        yield from random.randint(0, 2**62, 1024, np.int64).tolist()


def punch(square: Square, holes: int, balanced: bool, random: np.random.RandomState) -> Square:
    """Balanced: each hole goes where its row and column have the fewest between them."""
    cells = np.array(square)
    for _ in range(holes):
        empty = cells == HOLE
        crowding = np.add.outer(empty.sum(axis=1), empty.sum(axis=0)) * balanced
        choices = np.flatnonzero(~empty & (crowding == crowding[~empty].min()))
        cells.flat[choices[random.randint(0, len(choices), dtype=np.int64)]] = HOLE
    punched: Square = cells.tolist()
    return punched


def read_pls(file: Attachment) -> Square:
    """The line "order N", and then N rows of symbols from 0, with -1 for a hole."""
    words = [
        (number, word)
        for number, line in enumerate(file.text.rstrip("\x1a").split("\n"), 1)
        for word in line.split()
    ]
    if len(words) < 2 or words[0][1].lower() != "order":
        raise SatxError(f"{file.name}:1: a .pls file starts with 'order N'")

    def number(index: int, low: int, high: int) -> int:
        line, word = words[index]
        if not (word.removeprefix("-").isdecimal() and len(word) < 9 and low <= int(word) <= high):
            raise SatxError(f"{file.name}:{line}: expected {low} to {high}, found {word[:40]!r}")
        return int(word)

    order = number(1, 1, MAX_ORDER)
    if len(words) - 2 != order**2:
        raise SatxError(f"{file.name}: order {order} needs {order**2} cells, not {len(words) - 2}")
    square = [
        [number(2 + r * order + c, HOLE, order - 1) for c in range(order)] for r in range(order)
    ]
    for kind, lines in (("row", square), ("column", zip(*square, strict=True))):
        for index, line in enumerate(lines, 1):
            filled = [symbol for symbol in line if symbol != HOLE]
            if len(set(filled)) < len(filled):
                raise SatxError(f"{file.name}: {kind} {index} has a symbol twice")
    return square


def answer(options: QuasigroupOptions) -> str | None:
    return None if options.square else "SAT"


QUASIGROUP = Family(
    "quasigroup",
    "Latin square completion, for SAT solvers and csp.",
    QuasigroupOptions,
    build,
    answer,
)
