"""Recovering XOR constraints from their clauses.

An XOR of k variables is written as the 2^(k-1) clauses over them that have an odd, or an even,
number of negations. Sorting the clauses by a hash of their variables brings those together.
"""

import numpy as np

from sat_experiments._jit import Int32s, Ints, Struct, entry, kernel

from ...common.literals import variable
from ...common.sorting import sort_keys
from ..core.clauses import HEADER, LEARNT, following, has_flag, literals, size
from ..state import State

LONGEST = 10
CLAUSE_BITS = 30
LOW = (1 << CLAUSE_BITS) - 1

Xor = tuple[set[int], int]  # DIMACS variables, and their sum modulo 2.


class Xors(Struct):
    count: int  # One clause of each is in `State.keys`.
    clauses: int  # All their clauses.
    signs: Int32s  # By a pattern of negations: the last group of clauses that had it.
    occurrences: Int32s  # By variable: the XORs that have it.
    sums: Int32s  # By variable: the XOR of their places in `State.keys`.


def recover_xors(state: State) -> tuple[list[Xor], bool]:
    """Those that can be part of a contradiction. If the formula has only XORs: all, and True."""
    found = Xors(
        signs=np.full(1 << LONGEST, -1, np.int32),
        occurrences=np.zeros(state.variables, np.int32),
        sums=np.zeros(state.variables, np.int32),
    )
    find_xors(state, found)
    arena, xors = np.asarray(state.arena), []
    for clause in np.asarray(state.keys)[: found.count].tolist():
        members = arena[clause + HEADER : clause + HEADER + size(state, clause)].tolist()
        xors.append(({variable(own) + 1 for own in members}, ~sum(members) & 1))
    return xors, found.clauses == state.problem_clauses


@entry
def find_xors(state: State, found: Xors) -> None:
    keys = state.keys
    count = clause = 0
    while clause < state.arena_size:
        if size(state, clause) <= LONGEST and not has_flag(state, clause, LEARNT):
            keys[count] = hash_of(literals(state, clause)) << CLAUSE_BITS | clause
            count += 1
        clause = following(state, clause)
    sort_keys(keys, count, CLAUSE_BITS)
    start = 0
    for end in range(1, count + 1):
        if end == count or keys[end] >> CLAUSE_BITS != keys[start] >> CLAUSE_BITS:
            if is_xor(state, found, keys[start:end]):
                keys[found.count] = keys[start] & LOW
                found.count += 1
            start = end
    if found.clauses < state.problem_clauses:
        drop_loose_xors(state, found)


@kernel
def hash_of(clause: Ints) -> int:
    """Of its variables, in any order, and of whether its negations are odd in number."""
    total = odd = 0
    for literal in clause:
        mixed = (variable(literal) + 1) * 0x2545F4914F6CDD1D
        total += (mixed ^ mixed >> 29) * 0x2545F4914F6CDD1D
        odd ^= literal & 1
    return (total >> 31 ^ odd) & 0xFFFFFFFF


@kernel
def is_xor(state: State, found: Xors, group: Ints) -> bool:
    first = literals(state, group[0] & LOW)
    if len(group) < 1 << len(first) - 1:
        return False
    patterns = clauses = 0
    for key in group:
        signs = differing_signs(first, literals(state, key & LOW))
        if signs >= 0:
            patterns += found.signs[signs] != group[0] & LOW
            found.signs[signs] = group[0] & LOW
            clauses += 1
    if patterns < 1 << len(first) - 1:
        return False
    found.clauses += clauses
    return True


@kernel
def differing_signs(first: Ints, other: Ints) -> int:
    """A bit for each. -1 unless the clauses have the same variables, and an even number differ."""
    signs = shared = odd = 0
    for i in range(len(first)):
        for literal in other:
            if variable(literal) == variable(first[i]):
                signs |= (literal ^ first[i]) << i
                odd ^= literal ^ first[i]
                shared += 1
    return signs if shared == len(first) == len(other) and not odd else -1


@kernel
def drop_loose_xors(state: State, found: Xors) -> None:
    """A variable that only one XOR has can always satisfy it. Most gates of a circuit go so."""
    keys, occurrences, sums, stack = state.keys, found.occurrences, found.sums, state.stack
    for place in range(found.count):
        for literal in literals(state, keys[place]):
            occurrences[variable(literal)] += 1
            sums[variable(literal)] ^= place
    for start in range(state.variables):
        stack[0], depth = start, 1
        while depth:
            depth -= 1
            if occurrences[stack[depth]] == 1:
                place = sums[stack[depth]]
                for literal in literals(state, keys[place]):
                    occurrences[variable(literal)] -= 1
                    sums[variable(literal)] ^= place
                    stack[depth] = variable(literal)
                    depth += occurrences[variable(literal)] == 1
                keys[place] = -1
    kept = 0
    for key in keys[: found.count]:
        keys[kept] = key
        kept += key >= 0
    found.count = kept
