"""Small random formulas with the structure that the techniques look for, a little damaged.

`python -m tests.structured 100000` checks so many answers, with every technique on.
"""

import os
import random
import sys
import tempfile
from collections import Counter
from itertools import combinations, pairwise, product

from sat_experiments import Formula, solve
from sat_experiments.cnf.drat import proof_fault
from tests.helpers import assert_right

# By technique: the counter that shows that it did something.
EFFECTS = {
    "matching": "matching_holes",
    "gauss": "gauss_summed",
    "lucky": "lucky_models",
    "symmetry": "symmetry_clauses",
    "congruence": "congruence_merged",
    "bva": "bva_variables",
}


def some_literals(dice, variables, count):
    chosen = dice.sample(range(1, variables + 1), min(count, variables))
    return [dice.choice((var, -var)) for var in chosen]


def xor_clauses(variables, parity):
    cases = product(*((var, -var) for var in variables))
    return [list(own) for own in cases if sum(x < 0 for x in own) % 2 != parity]


def xors(dice):
    count = dice.randint(4, 25)
    rows = (dice.sample(range(1, count + 1), dice.randint(2, 4)) for _ in range(count + 1))
    return [clause for row in rows for clause in xor_clauses(row, dice.randint(0, 1))]


def at_most_one(members, first_new=None):
    """Pairwise, or as a ladder in new variables."""
    if first_new is None:
        return [[-a, -b] for a, b in combinations(members, 2)]
    clauses = []
    for step, (member, following) in enumerate(pairwise(members), first_new):
        clauses += [[-member, step], [-step, -following], [-step, step + 1]]
    return clauses


def pigeons(dice):
    count = dice.randint(3, 8)
    holes, clauses, top = [[] for _ in range(count)], [], 0
    for _ in range(count + dice.randint(0, 1)):
        clauses.append([])
        for hole in dice.choices(holes, k=dice.randint(2, 4)):
            hole.append(top := top + 1)
            clauses[-1].append(top)
    for hole in holes:
        clauses += at_most_one(hole, dice.choice([None, top + 1]))
        top += len(hole)
    return clauses


def symmetric(dice):
    """Random clauses over a table, and their images as its rows or columns move or change sign."""
    rows, columns = dice.randint(2, 5), dice.randint(2, 4)
    cells, moves = list(product(range(rows), range(columns))), []
    for _ in range(dice.randint(1, 3)):
        down = dice.sample(range(rows), rows)
        across = dice.choice([range(columns), dice.sample(range(columns), columns)])
        signs = dice.choices([1, 1, 1, dice.choice((1, -1))], k=columns)
        moves.append([0] + [signs[c] * (down[r] * columns + across[c] + 1) for r, c in cells])
    clauses = set()
    while len(clauses) < dice.uniform(1, 4) * len(cells):
        size, before = dice.choice([2, 3, 3, 4, 5]), len(clauses)
        pending = [frozenset(some_literals(dice, len(cells), size))]
        while pending:
            if (clause := pending.pop()) not in clauses:
                clauses.add(clause)
                pending += [frozenset(m[abs(x)] * x // abs(x) for x in clause) for m in moves]
        if len(clauses) == before:
            break
    return sorted(map(sorted, clauses))


def cut_up(clauses, dice):
    """Each long clause becomes a chain of ternary ones, in a random order."""
    top, pieces = max(abs(x) for clause in clauses for x in clause), []
    for clause in clauses:
        rest = dice.sample(clause, len(clause))
        while len(rest) > 3:
            pieces.append([*rest[:2], top := top + 1])
            rest = [-top, *rest[2:]]
        pieces.append(rest)
    return pieces


def chained(dice):
    return cut_up(symmetric(dice), dice)


def gate(kind, output, a, b, c):
    o = output
    return {
        "and": [[-o, a], [-o, b], [o, -a, -b]],
        "wide or": [[o, -a], [o, -b], [o, -c], [-o, a, b, c]],
        "xor": [[-o, a, b], [-o, -a, -b], [o, -a, b], [o, a, -b]],
        "if": [[-o, -a, b], [-o, a, c], [o, -a, -b], [o, a, -c]],
        "majority": [
            [s * o, -s * x, -s * y] for s in (1, -1) for x, y in combinations((a, b, c), 2)
        ],
    }[kind]


def two_circuits(dice, gates, inputs=5):
    """Gate i of the first is variable inputs + i, and its copy is `gates` further on."""
    clauses = []
    for output in range(inputs + 1, inputs + gates + 1):
        kind = dice.choice(["and", "wide or", "xor", "if", "majority"])
        own = gate(kind, output, *some_literals(dice, output - 1, 3))
        clauses += own + [
            [x + gates * (x > inputs) - gates * (x < -inputs) for x in c] for c in own
        ]
    return clauses


def miter(dice):
    gates = dice.randint(2, 15)
    last, copy = 5 + gates, 5 + 2 * gates - dice.randint(0, 1)
    return [*two_circuits(dice, gates), [last, copy], [-last, -copy]]


def products(dice):
    count, clauses = dice.randint(8, 20), []
    for _ in range(dice.randint(1, 5)):
        group = some_literals(dice, count, dice.randint(2, 5))
        rests = [some_literals(dice, count, dice.randint(1, 3)) for _ in range(dice.randint(3, 7))]
        clauses += [[literal, *rest] for literal in group for rest in rests]
    return clauses + [some_literals(dice, count, 3) for _ in range(dice.randint(0, 2 * count))]


def structured_formula(dice, kinds=(xors, pigeons, symmetric, chained, miter, products)):
    clauses = dice.choice(kinds)(dice)
    variables = max(abs(x) for clause in clauses for x in clause)
    for _ in range(dice.choice([0, 0, 1, 2])):
        victim, other = clauses.pop(dice.randrange(len(clauses))), some_literals(dice, variables, 1)
        clauses += dice.choice(
            [[victim, other], [victim + other], [other + victim[1:]], [victim] * 2, [other]]
        )
    return Formula.from_clauses(clauses, variables)


def check(seed, formula, **options):
    """With a proof and without, since a technique may write none. Return what took effect."""
    effects = set()
    for proof in ("proof", None):
        result = solve(formula, seed=seed, proof=proof, **options)
        assert_right(formula, result)
        assert not proof or result.status == "SAT" or proof_fault(formula, proof) is None, seed
        effects |= {name for name, own in EFFECTS.items() if result.statistics.get(own)}
        if not options.get("symmetry"):
            break
    return {result.status, *effects}


def check_all_on(seed):
    """Those that come first would leave the later ones little to do, so each can be off too."""
    dice = random.Random(seed)
    switches = {name: dice.random() < 0.7 for name in EFFECTS} | {"lucky": dice.random() < 0.2}
    others = {name: dice.random() < 0.5 for name in ("sweep", "eliminate", "pigeonhole")}
    options = {"preset": "modern", "schedule_scale": 0.002, "bva_saving": 1} | switches | others
    return check(seed, structured_formula(dice), check_invariants=True, **options)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        print(Counter(own for seed in range(int(sys.argv[1])) for own in check_all_on(seed)))
