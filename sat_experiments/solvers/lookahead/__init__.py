"""DPLL with lookahead, after Li and Anbulagan's Satz, randomised as by Gomes, Selman and Kautz."""

from ..interface import Solver
from .search import search as _search
from .solver import LookaheadOptions, solve

LOOKAHEAD = Solver(
    "lookahead",
    "Satz-style DPLL with no learning. Its conflicts are backtracks.",
    LookaheadOptions,
    solve,
    lambda options: _search.prepare(),
    features=lambda options: {"conflict_limit", "interruption"},
    measures=lambda options: (),
)
