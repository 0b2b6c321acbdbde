"""A DRAT proof that some XOR constraints sum to 0 = 1 (after Philipp and Rebola-Pardo, 2016).

A long XOR has too many clauses to write down. So each is kept as a chain: its variables in order,
a new variable for the sum of each prefix, and a unit clause for the last of those. Two chains are
added in one pass, which shows at each step that the three prefixes so far sum to 0.
"""

from collections import deque
from collections.abc import Iterator
from itertools import count, product
from typing import NamedTuple

from .xors import Xor


class _Chain(NamedTuple):
    prefixes: dict[int, int]  # By variable: the sum of those up to it.
    parity: int


def parity_proof(xors: list[Xor], variables: int) -> Iterator[list[int]]:
    zero, fresh = variables + 1, count(variables + 2)  # The first is the empty sum.
    yield [-zero, 0]
    chains = deque[_Chain]()
    for members, parity in xors:
        chain = _Chain({var: next(fresh) for var in sorted(members)}, parity)
        chains.append(chain)
        yield _definition(chain, zero) + _from_clauses(chain)
    while len(chains) > 1:  # Adding them in pairs keeps the proof's length near n log n.
        first, second = chains.popleft(), chains.popleft()
        members = first.prefixes.keys() ^ second.prefixes.keys()
        total = _Chain({var: next(fresh) for var in sorted(members)}, first.parity ^ second.parity)
        chains.append(total)
        yield _definition(total, zero) + _from_sum(first, second, total, zero)


def _even(*variables: int) -> list[list[int]]:
    """The clauses which say that these three sum to 0."""
    signs = ((-1, 1, 1), (-1, -1, -1), (1, -1, 1), (1, 1, -1))
    return [[sign * var for sign, var in zip(own, variables, strict=True)] for own in signs]


def _definition(chain: _Chain, zero: int) -> list[int]:
    steps, before = [], zero
    for var, prefix in chain.prefixes.items():
        steps += [number for clause in _even(prefix, before, var) for number in (*clause, 0)]
        before = prefix
    return steps


def _from_clauses(chain: _Chain) -> list[int]:
    """The chain's unit clause, by cases over all its variables but the last."""
    *others, last = chain.prefixes
    unit, steps = chain.prefixes[last] * (1 if chain.parity else -1), []
    for depth in range(len(others), -1, -1):
        for case in product(*((var, -var) for var in others[:depth])):
            steps += [unit, *case, 0]
    return steps


def _from_sum(first: _Chain, second: _Chain, total: _Chain, zero: int) -> list[int]:
    """The total's unit clause then follows by propagation."""
    steps, sums = [], [zero] * 3
    for var in sorted(first.prefixes.keys() | second.prefixes.keys()):
        chains = zip((first, second, total), sums, strict=True)
        sums = [chain.prefixes.get(var, before) for chain, before in chains]
        for clause in _even(*sums):
            steps += [*clause, var, 0, *clause, 0]
    return steps
