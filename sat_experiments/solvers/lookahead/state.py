"""The lookahead solver's state."""

from sat_experiments._jit import Float64s, Int32s, Int64s

from ..common.backtracking import Backtracker
from ..common.lists import Lists


class State(Backtracker):
    variables: int
    clauses: Lists
    implied: Lists  # By literal: the other literals of its binary clauses.
    occurrences: Lists  # By literal: its longer clauses.
    units: Int32s
    has_empty_clause: bool

    # The clauses that may not be satisfied yet are the first `open_count` here.
    open: Int32s
    open_count: int
    saved_open: Int32s  # `open_count` at each decision.

    shortened: Int32s
    shortened_count: int
    stamps: Int64s  # By clause.
    stamp: int
    binaries: Int32s  # By literal, at this node.
    weights: Float64s
    candidates: Int32s
    candidate_count: int
    scores: Float64s
    probed: int  # How many candidates have their score. -1: the node is new.

    probing: bool
    product_weight: float
    enough_candidates: int
    polarity: int  # TRUE, FALSE, or 0 for a coin.
