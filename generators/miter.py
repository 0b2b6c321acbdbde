"""Do two differently built multipliers ever disagree?"""

import numpy as np

from sat_experiments import Family, Formula, Options, option
from sat_experiments.families import Circuit, random_bits, seeded


class MiterOptions(Options):
    bits: int = option(6, "Bits of each factor.", ge=2, le=256)
    fault: bool = option(False, "Plant a fault in one multiplier, which makes the formula SAT.")
    trigger: int = option(24, "Gates that must take set values for the fault to show.", ge=1)


def build(options: MiterOptions, seed: int) -> Formula:
    random, circuit = seeded(seed, "miter", options.bits), Circuit()
    a, b = (circuit.input(options.bits, random_bits(options.bits, random)) for _ in range(2))
    reference = circuit.product(a, b)
    first_gate = len(circuit.values)
    revised = tree_product(circuit, a, b, random)
    if options.fault:
        # The values are those of the example input, so at least that input shows the fault.
        gates = first_gate + random.permutation(len(circuit.values) - first_gate)[: options.trigger]
        trigger = circuit.all_of(*(g if circuit.holds(g) else -g for g in gates.tolist()))
        place = int(random.permutation(len(revised))[0])
        revised[place] = circuit.parity(revised[place], trigger)
    differences = [circuit.parity(x, y) for x, y in zip(reference, revised, strict=True)]
    circuit.clauses.append(differences)
    circuit.name("a", a)
    circuit.name("b", b)
    return circuit.formula()


def tree_product(
    circuit: Circuit, a: list[int], b: list[int], random: np.random.RandomState
) -> list[int]:
    """Column compression, as in Wallace's and Dadda's trees, with each column in a random order."""
    total: list[int] = []
    carries: list[int] = []
    for place in range(len(a) + len(b)):
        column = [
            circuit.all_of(a[i], b[place - i]) for i in range(len(a)) if 0 <= place - i < len(b)
        ]
        column, carries = [column[i] for i in random.permutation(len(column))] + carries, []
        while len(column) > 1:
            digit, carry = circuit.add(*column[:3])
            column = [*column[3:], digit]
            carries.append(carry)
        total.append(column[0] if column else circuit.zero())
    return total


def answer(options: MiterOptions) -> str:
    return "SAT" if options.fault else "UNSAT"


MITER = Family("miter", "Equivalence of two multiplier circuits.", MiterOptions, build, answer)
