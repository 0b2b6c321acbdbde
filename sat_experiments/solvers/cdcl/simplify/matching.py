"""Refuting by Hall's theorem: some clauses (pigeons) whose literals fall into fewer holes.

A hole is an at-most-one constraint, which is recovered from the binary clauses: each of its
literals implies that the others are false, directly or through other variables. Unlike
`pigeonhole.py`, this needs no pigeon to reach every hole, so it refutes a mutilated chessboard.

From one clause it grows a set of pigeons that share no variable, and the holes of their literals.
If no matching gives each pigeon a hole of its own, the formula is unsatisfiable. `cook.py` writes
the proof, and the tests compare the answers with a solver's.
"""

from collections.abc import Iterator

import numpy as np

from sat_experiments._jit import Int8s, Int32s, Int64s, Ints, Struct, counter, entry, kernel
from sat_experiments._support.options import Options, option

from ...common.literals import negation, to_dimacs, variable
from ...common.sorting import sort_keys
from ..core.clauses import HEADER, following, literals, size
from ..core.constants import NEVER
from ..core.jobs import charge
from ..core.watches import blocker_of, is_binary, watches_of
from ..state import State
from ..technique import Technique
from .cook import cooks_proof

NONE = -1
CLAUSE_BITS = 30
LOW = (1 << CLAUSE_BITS) - 1


class MatchingOptions(Options):
    matching: bool = option(
        False, "Look first for clauses that at-most-one constraints leave too few true literals."
    )
    matching_effort: int = option(3, "Its ticks for each word of the clauses.", ge=0, le=10**6)


class Matching(Technique):
    name = "matching"
    switches = ("matching",)
    before_search = rewrites = True

    options: MatchingOptions
    holes: int = counter("The at-most-one constraints that refuted the formula, or 0.")

    def set_up(self, state: State) -> None:
        self.next_conflict = 0

    def run(self, state: State) -> Iterator[int]:
        self.next_conflict, cover = NEVER, new_cover(state)
        cover.effort = effort = self.options.matching_effort * state.arena_size + 10**5
        unmatched = find_violation(state, cover)
        charge(state, effort - cover.effort)
        if unmatched:
            yield from self.prove(
                lambda: cooks_proof(core_of(state, cover, unmatched), state.variables)
            )
            state.refuted, self.holes = True, unmatched - 1


class Cover(Struct):
    """The pigeons and the holes that have grown from one clause."""

    homes: Int64s  # Two for each literal: the likeliest pigeons that have it, each below its rank.
    pigeons: Int32s  # Clauses.
    count: int
    holes: int
    owners: Int32s  # By variable: its pigeon.
    tried: Int8s  # By a clause's position // HEADER: it has been a pigeon.
    hole_of: Int32s  # By variable, for the literal that its pigeon has.
    stamp: int  # It counts the literals whose implications have been followed.
    seen: Int32s  # By literal: the last stamp at which it was implied.
    rivals: Int32s  # By literal: the last stamp up to which all of a hole's literals excluded it.
    queue: Int32s
    tenants: Int32s  # By hole: its pigeon in the matching.
    nests: Int32s  # By pigeon: its hole in the matching.
    comers: Int32s  # By hole: the pigeon from which the search for a free hole reached it.
    effort: int


def new_cover(state: State) -> Cover:
    count = state.variables
    by_variable = ("pigeons", "hole_of", "tenants", "nests", "comers")
    return Cover(
        homes=np.full(4 * count, NEVER),
        owners=np.full(count, NONE, np.int32),
        tried=np.zeros(state.arena_size // HEADER + 1, np.int8),
        **{name: np.zeros(2 * count, np.int32) for name in ("seen", "rivals", "queue")},
        **{name: np.empty(count, np.int32) for name in by_variable},
    )


def core_of(state: State, cover: Cover, count: int) -> list[list[tuple[int, int]]]:
    arena, pigeons = np.asarray(state.arena), np.asarray(cover.pigeons)
    clauses = pigeons[np.asarray(cover.queue)[:count]].tolist()
    rows = (arena[own + HEADER : own + HEADER + size(state, own)].tolist() for own in clauses)
    return [[(int(cover.hole_of[variable(own)]), to_dimacs(own)) for own in row] for row in rows]


@entry
def find_violation(state: State, cover: Cover) -> int:
    """How many pigeons have a hole too few, or 0. They are the first in `queue`."""
    find_homes(state, cover)
    clause = 0
    while clause < state.arena_size and cover.effort > 0:
        if size(state, clause) > 2 and not cover.tried[clause // HEADER]:
            covered = grow_from(state, cover, clause)
            for pigeon in range(covered):
                reached = seek_hole(state, cover, pigeon)
                if reached:
                    return reached
            for own in cover.pigeons[: cover.count]:
                for literal in literals(state, own):
                    cover.owners[variable(literal)] = NONE
        clause = following(state, clause)
    return 0


@kernel
def find_homes(state: State, cover: Cover) -> None:
    """Long clauses rank first. A binary one whose literals are common is more likely a hole's."""
    occurrences, homes = cover.queue, cover.homes
    for ranking in (False, True):
        clause = 0
        while clause < state.arena_size:
            members = literals(state, clause)
            rank = 0 if len(members) > 2 else occurrences[members[0]] + occurrences[members[1]]
            home = rank << CLAUSE_BITS | clause
            for literal in members:
                if ranking:
                    homes[2 * literal + 1] = min(
                        homes[2 * literal + 1], max(homes[2 * literal], home)
                    )
                    homes[2 * literal] = min(homes[2 * literal], home)
                else:
                    occurrences[literal] += 1
            clause = following(state, clause)


@kernel
def grow_from(state: State, cover: Cover, seed: int) -> int:
    """How many pigeons, from the first on, have a hole for each literal."""
    cover.count = cover.holes = covered = 0
    add_pigeon(state, cover, seed)
    while covered < cover.count and cover.effort > 0:
        for literal in literals(state, cover.pigeons[covered]):
            if cover.hole_of[variable(literal)] == NONE:
                add_hole(state, cover, literal)
        covered += 1
    return covered


@kernel
def add_pigeon(state: State, cover: Cover, clause: int) -> None:
    cover.pigeons[cover.count] = clause
    for literal in literals(state, clause):
        cover.owners[variable(literal)], cover.hole_of[variable(literal)] = cover.count, NONE
    cover.tried[clause // HEADER] = True
    cover.count += 1


@kernel
def add_hole(state: State, cover: Cover, first: int) -> None:
    """Take the literals that this one excludes, one by one, if all those before exclude them."""
    hole, keys, count = cover.holes, state.keys, 0
    cover.tenants[hole] = cover.comers[hole] = NONE
    cover.holes += 1
    for implied in join(state, cover, first):
        rival = negation(implied)
        if cover.homes[2 * rival] != NEVER and count < state.variables:
            cover.rivals[rival] = cover.stamp
            # By the rank of its pigeon, and then the nearest first.
            rank = min(cover.homes[2 * rival] >> CLAUSE_BITS, 255) << 24 | min(count, 0xFFFFFF)
            keys[count] = rank << CLAUSE_BITS | rival
            count += 1
    sort_keys(keys, count, CLAUSE_BITS)
    # A pigeon's own literals often exclude each other too. They come last, or they would be all.
    for of_others in (True, False):
        for key in keys[:count]:
            rival = key & LOW
            if of_others and cover.owners[variable(rival)] == cover.owners[variable(first)]:
                continue
            if cover.rivals[rival] == cover.stamp and find_pigeon(state, cover, rival):
                for implied in join(state, cover, rival):
                    if cover.rivals[negation(implied)] == cover.stamp - 1:
                        cover.rivals[negation(implied)] = cover.stamp


@kernel
def join(state: State, cover: Cover, literal: int) -> Ints:
    """Put a literal in the latest hole. Return what it implies by binary clauses."""
    cover.hole_of[variable(literal)] = cover.holes - 1
    cover.stamp += 1
    cover.queue[0], cover.seen[literal] = literal, cover.stamp
    done, count = 0, 1
    while done < count and cover.effort > 0:
        for watch in watches_of(state, negation(cover.queue[done])):
            cover.effort -= 1
            if not is_binary(watch):  # Binary clauses come first.
                break
            if cover.seen[blocker_of(watch)] != cover.stamp:
                cover.queue[count], cover.seen[blocker_of(watch)] = blocker_of(watch), cover.stamp
                count += 1
        done += 1
        cover.effort -= 2
    return cover.queue[1:count]


@kernel
def find_pigeon(state: State, cover: Cover, literal: int) -> bool:
    """Whether a pigeon, old or new, has this literal, and it is in no hole yet."""
    owner = cover.owners[variable(literal)]
    if owner != NONE:
        if cover.hole_of[variable(literal)] != NONE:
            return False
        has_it = False  # It may have the negation.
        for own in literals(state, cover.pigeons[owner]):
            has_it |= own == literal
        return has_it
    for home in cover.homes[2 * literal : 2 * literal + 2]:
        if home != NEVER and is_unowned(state, cover, home & LOW):
            add_pigeon(state, cover, home & LOW)
            return True
    return False


@kernel
def is_unowned(state: State, cover: Cover, clause: int) -> bool:
    for literal in literals(state, clause):
        cover.effort -= 1
        if cover.owners[variable(literal)] != NONE:
            return False
    return True


@kernel
def seek_hole(state: State, cover: Cover, pigeon: int) -> int:
    """Match it along an augmenting path, and return 0. Otherwise count the pigeons reached."""
    queue, done, count, free = cover.queue, 0, 1, NONE
    queue[0], cover.nests[pigeon] = pigeon, NONE
    while done < count and free == NONE:
        for literal in literals(state, cover.pigeons[queue[done]]):
            hole = cover.hole_of[variable(literal)]
            cover.effort -= 1
            if cover.comers[hole] == NONE:
                cover.comers[hole] = queue[done]
                if cover.tenants[hole] == NONE:
                    free = hole
                    break
                queue[count] = cover.tenants[hole]
                count += 1
        done += 1
    if free == NONE:
        return count
    hole = free
    while hole != NONE:
        mover = cover.comers[hole]
        cover.tenants[hole], cover.comers[hole] = mover, NONE
        hole, cover.nests[mover] = cover.nests[mover], hole
    for reached in queue[:count]:
        for literal in literals(state, cover.pigeons[reached]):
            cover.comers[cover.hole_of[variable(literal)]] = NONE
    return 0
