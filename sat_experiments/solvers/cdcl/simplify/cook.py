"""Cook's (1976) proof that there are more pigeons than holes.

A pigeon is a clause, and each of its literals lies in a hole. The literals of one hole exclude each
other. Each round defines a problem with one pigeon and one hole fewer, in new variables, until some
pigeon has no hole left.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain, combinations, count

Pigeon = dict[int, int]  # By hole: a DIMACS number.


def cooks_proof(clauses: list[list[tuple[int, int]]], variables: int) -> Iterator[list[int]]:
    """DRAT steps, a round at a time, from each literal's hole and DIMACS number.

    Each exclusion must follow by unit propagation.
    """
    fresh, holes = count(variables + 1), defaultdict[int, list[int]](list)
    for hole, number in chain(*clauses):
        holes[hole].append(number)
    for members in holes.values():
        yield [number for x, y in combinations(members, 2) for number in (-x, -y, 0)]
    pigeons: list[Pigeon] = [{} for _ in clauses]
    for own, clause in zip(pigeons, clauses, strict=True):
        for hole, number in clause:
            if hole in own:
                yield _either(new := next(fresh), own[hole], number, holes[hole])
            own[hole] = new if hole in own else number
        yield [*own.values(), 0]
    # Small pigeons and holes go first, which keeps a sparse problem sparse.
    while last := min(pigeons, key=len):
        pigeons = [own for own in pigeons if own is not last]
        closed = min(last, key=lambda hole: sum(hole in own for own in pigeons))
        yield _close_hole(pigeons, last, closed, fresh)


def _either(new: int, first: int, second: int, hole: list[int]) -> list[int]:
    """One literal takes the place of two that a pigeon has in the same hole."""
    hole[:] = [other for other in hole if other not in (first, second)]
    steps = [new, -first, 0, new, -second, 0, -new, first, second, 0]
    steps += [number for other in hole for number in (-new, -other, 0)]
    hole.append(new)
    return steps


def _close_hole(
    pigeons: list[Pigeon], last: Pigeon, closed: int, fresh: Iterator[int]
) -> list[int]:
    """A pigeon in the closed hole moves to the one that the last pigeon has."""
    movers = [(own, own.pop(closed)) for own in pigeons if closed in own]
    steps: list[int] = []
    for hole, vacated in last.items():
        if hole == closed:
            continue
        old = {own.get(hole) for own, _ in movers}
        others = [own[hole] for own in pigeons if hole in own and own[hole] not in old]
        for own, moves in movers:
            stays, new = [own[hole]] if hole in own else [], next(fresh)
            # The first literal of a definition is its new variable.
            steps += [number for x in stays for number in (new, -x, 0)]
            steps += [new, -moves, -vacated, 0, -new, *stays, moves, 0, -new, *stays, vacated, 0]
            for other in others:
                steps += [number for x in stays for number in (-new, -other, -x, 0)]
                steps += [-new, -other, 0]
            others.append(new)
            own[hole] = new
    return steps + [number for own, _ in movers if own for number in (*own.values(), 0)]
