"""Symmetry breaking (Crawford, Ginsberg, Luks and Roy, 1996).

A symmetry permutes the literals and leaves the set of clauses as it is, such as a swap of two
colours. It maps each model to a model, so a search would refute the same dead end once for each of
its images. Put the variables in an order, and call the greatest of some symmetric assignments their
leader. The clauses added here say that an assignment is no less than its image under each symmetry
found. Every leader satisfies them, so a formula that had a model keeps one.

The tests check that by brute force, and compare the groups with their known sizes.
"""

from collections.abc import Iterator
from itertools import count

import numpy as np
from numpy.typing import NDArray

from sat_experiments._jit import Int32s, counter, entry
from sat_experiments._support.options import Options, option

from ....common.literals import NO_LITERAL, negation, positive
from ...core.clauses import HEADER
from ...core.constants import NEVER, PAUSED
from ...core.jobs import charge
from ...core.marks import add_to_learnt
from ...core.room import make_room, return_freed_memory
from ...core.variables import new_variable
from ...incremental.adding import add_to_search
from ...state import State
from ...technique import Technique, prepare_entries
from ..level_zero import simplify_now
from . import automorphisms, base, graph, partition
from .automorphisms import Level, find_levels
from .base import Order, choose_base, order_of
from .graph import VERTEX_BITS, graph_of
from .partition import coarsest_partition

SPARE_LITERALS = 50_000  # The new clauses may have so many more than the formula.


class SymmetryOptions(Options):
    symmetry: bool = option(
        False, "Break the formula's symmetries first. It is off when a proof is asked for."
    )
    symmetry_effort: int = option(
        500_000_000,
        "The most ticks for finding symmetries. A tenth of them may go to tries that fail.",
        ge=0,
        le=10**15,
    )
    symmetry_length: int = option(
        50, "The most variables on which an assignment is compared with one image.", ge=0
    )
    symmetry_size: int = option(
        1_000_000,
        "It skips a formula with more literals and occurrences of them, to save memory.",
        ge=0,
        le=1 << VERTEX_BITS,
    )


class Symmetry(Technique):
    name = "symmetry"
    switches = ("symmetry",)
    before_search = rewrites = True
    keeps_models = writes_proof = False

    options: SymmetryOptions
    generators: int = counter("The symmetries that it found, which generate the others.")
    clauses: int = counter("The clauses that it added.")

    @classmethod
    def prepare(cls) -> None:
        super().prepare()
        prepare_entries(graph, partition, base, automorphisms)

    def set_up(self, state: State) -> None:
        self.next_conflict = 0

    def run(self, state: State) -> Iterator[int]:
        self.next_conflict, options = NEVER, self.options
        drop_assigned(state)
        occurrences = state.arena_size - HEADER * (state.problem_clauses + state.learnt_clauses)
        if not 0 < occurrences <= options.symmetry_size - 2 * state.variables:
            return
        graph = graph_of(state)
        cells = coarsest_partition(graph)
        base = choose_base(state, graph, cells, options.symmetry_effort // 20)
        levels, charged = [], 0
        if order := order_of(graph, cells, base) if base.size else None:
            return_freed_memory(state)
            for level in find_levels(
                graph, cells, base, order.image_ranks, options.symmetry_effort
            ):
                levels.append(level)
                charge(state, graph.ticks - charged)
                charged = graph.ticks
                if state.ticks >= state.tick_limit:
                    yield PAUSED
        uncharged = graph.ticks - charged
        del graph, cells, base  # The new clauses may need more room, which takes memory too.
        return_freed_memory(state)
        if order:
            self._break(state, levels[::-1], order, occurrences + SPARE_LITERALS)
        charge(state, uncharged)

    def _break(self, state: State, levels: list[Level], order: Order, most: int) -> None:
        """Each of the two kinds of clause may have about `most` literals."""
        fresh, cuts, chains = count(positive(state.variables), 2), list[int](), list[int]()
        for level in levels:
            # The symmetries of this level fix all the variables that come before its literal.
            for other in level.orbit[: max(0, most - len(cuts)) // 3].tolist():
                cuts += _implication([], other, level.literal)
            for moved, images in level.generators if len(chains) < most else ():
                pairs = compared_pairs(moved, images, order)[: self.options.symmetry_length]
                chains += no_less(pairs, fresh)
            self.generators += len(level.generators)
        clauses, variables = np.array(cuts + chains, np.int32), next(fresh) // 2
        self.clauses = int(np.count_nonzero(clauses == NO_LITERAL))
        make_room(state, len(clauses) + HEADER * self.clauses, variables=variables)
        add_clauses(state, clauses, variables)


def compared_pairs(
    moved: NDArray[np.int32], images: NDArray[np.int32], order: Order
) -> list[tuple[int, int]]:
    """One literal of each moved variable, in order, and its image."""
    leading = np.flatnonzero(order.leads[moved])
    leading = leading[np.argsort(order.ranks[moved[leading]])]
    pairs: dict[int, int] = {}
    for literal, image in zip(moved[leading].tolist(), images[leading].tolist(), strict=True):
        # The second half of a swap is equal if the first half was.
        if literal not in (pairs.get(image), pairs.get(negation(image), NO_LITERAL) ^ 1):
            pairs[literal] = image
        if image == negation(literal):  # These are never equal, so nothing later is compared.
            break
    return list(pairs.items())


def no_less(pairs: list[tuple[int, int]], fresh: Iterator[int]) -> list[int]:
    """Clauses, each closed by NO_LITERAL. A new variable says that the pairs so far are equal."""
    clauses: list[int] = []
    unless: list[int] = []
    for number, (literal, image) in enumerate(pairs, 1):
        clauses += _implication(unless, image, literal)
        if number < len(pairs):
            equal = next(fresh)
            clauses += _implication(unless, image, equal)
            clauses += _implication(unless, negation(literal), equal)
            unless = [negation(equal)]
    return clauses


def _implication(unless: list[int], cause: int, effect: int) -> list[int]:
    return [*unless, *dict.fromkeys((negation(cause), effect)), NO_LITERAL]


@entry
def drop_assigned(state: State) -> None:
    simplify_now(state)


@entry
def add_clauses(state: State, clauses: Int32s, variables: int) -> None:
    while state.variables < variables:
        new_variable(state)
    state.learnt_size = 0
    for literal in clauses:
        if literal == NO_LITERAL:
            add_to_search(state)
            state.learnt_size = 0
        else:
            add_to_learnt(state, literal)
