"""Circuits as clauses (Tseitin's encoding). A number is a list of literals, lowest bit first."""

import itertools
from collections.abc import Callable

import numpy as np

from sat_experiments.cnf.formula import Formula

Bits = list[int]


class Circuit:
    """It also evaluates itself, on the one input that it is given."""

    def __init__(self) -> None:
        self.clauses: list[list[int]] = []
        self.comments: list[str] = []
        self.values = [False]  # By variable.

    def holds(self, literal: int) -> bool:
        return self.values[abs(literal)] == (literal > 0)

    def wire(self, value: bool) -> int:
        self.values.append(value)
        return len(self.values) - 1

    def input(self, width: int, example: int = 0) -> Bits:
        return [self.wire(bool(example >> i & 1)) for i in range(width)]

    def all_of(self, *inputs: int) -> int:
        output = self.wire(all(map(self.holds, inputs)))
        self.clauses += [[-output, x] for x in inputs] + [[output, *(-x for x in inputs)]]
        return output

    def parity(self, *inputs: int) -> int:
        output = self.wire(sum(map(self.holds, inputs)) % 2 == 1)
        for signs in itertools.product((1, -1), repeat=len(inputs)):
            odd = signs.count(-1) % 2
            self.clauses.append(
                [*(s * x for s, x in zip(signs, inputs, strict=True)), output if odd else -output]
            )
        return output

    def majority(self, *inputs: int) -> int:
        output = self.wire(sum(map(self.holds, inputs)) >= 2)
        for x, y in itertools.combinations(inputs, 2):
            self.clauses += [[-x, -y, output], [x, y, -output]]
        return output

    def add(self, *inputs: int) -> tuple[int, int]:
        """A half or full adder's sum and carry."""
        carry: Callable[..., int] = self.all_of if len(inputs) == 2 else self.majority
        return self.parity(*inputs), carry(*inputs)

    def zero(self) -> int:
        output = self.wire(False)
        self.clauses.append([-output])
        return output

    def product(self, a: Bits, b: Bits) -> Bits:
        """Long multiplication: each row is added in turn, with a ripple carry."""
        total = [self.all_of(x, b[0]) for x in a]
        for shift, y in enumerate(b[1:], 1):
            carry: Bits = []
            for place, x in enumerate(a, shift):
                terms = [self.all_of(x, y), *total[place : place + 1], *carry]
                digit, *carry = self.add(*terms) if len(terms) > 1 else terms
                total[place : place + 1] = [digit]
            total += carry
        return total + [self.zero() for _ in range(len(a) + len(b) - len(total))]

    def name(self, name: str, bits: Bits) -> None:
        """Say in a comment which variables hold this number."""
        self.comments.append(f"{name} (lowest bit first): {' '.join(map(str, bits))}")

    def formula(self) -> Formula:
        return Formula.from_clauses(self.clauses, len(self.values) - 1, self.comments)


def random_bits(count: int, random: np.random.RandomState) -> int:
    return int.from_bytes(random.bytes(count // 8 + 1), "little") % (1 << count)
