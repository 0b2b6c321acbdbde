"""Factoring a number with a multiplier circuit (Bartók and Mann)."""

from typing import Self

import numpy as np
from pydantic import model_validator

from sat_experiments import Family, Formula, Options, option
from sat_experiments.families import Circuit, random_bits, seeded

# Miller and Rabin's test with these bases is exact below the bound (Sorenson and Webster).
BASES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41)
EXACT_BELOW = 3 * 10**24


class FactoringOptions(Options):
    bits: int | None = option(None, "Bits of each of two random primes.", ge=2, le=512)
    number: int | None = option(None, "A number to factor, in their place.", ge=2, lt=2**1024)

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.bits is None) == (self.number is None):
            raise ValueError("give either bits or number")
        return self


def build(options: FactoringOptions, seed: int) -> Formula:
    if options.bits is not None:
        random = seeded(seed, "factoring", options.bits)
        number = random_prime(options.bits, random) * random_prime(options.bits, random)
        widths = options.bits, options.bits
    else:
        number = options.number or 0
        # The larger factor is at most half the number, and the smaller at most its root.
        widths = max(2, number.bit_length() - 1), max(2, (number.bit_length() + 1) // 2)
    circuit = Circuit()
    p, q = map(circuit.input, widths)
    product = circuit.product(p, q)
    circuit.clauses += [[bit if number >> place & 1 else -bit] for place, bit in enumerate(product)]
    circuit.clauses += [p[1:], q[1:]]  # Neither factor is 1.
    circuit.comments.append(f"number: {number}")
    circuit.name("p", p)
    circuit.name("q", q)
    return circuit.formula()


def random_prime(bits: int, random: np.random.RandomState) -> int:
    while not is_prime(candidate := random_bits(bits - 1, random) | 1 << bits - 1):
        pass
    return candidate


def is_prime(number: int) -> bool:
    if number in BASES or any(number % base == 0 for base in BASES):
        return number in BASES
    twos = ((number - 1) & (1 - number)).bit_length() - 1
    odd = (number - 1) >> twos
    return all(
        pow(base, odd, number) == 1
        or any(pow(base, odd << i, number) == number - 1 for i in range(twos))
        for base in BASES
    )


def answer(options: FactoringOptions) -> str | None:
    if options.number is None or not is_prime(options.number):
        return "SAT"
    return "UNSAT" if options.number < EXACT_BELOW else None


FACTORING = Family("factoring", "Integer factoring.", FactoringOptions, build, answer)
