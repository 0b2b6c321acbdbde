"""A finite-domain backtracker with first-fail, randomised as by Gomes, Selman and Kautz."""

from ..interface import Solver
from .search import search as _search
from .solver import CspOptions, solve

CSP = Solver(
    "csp",
    "Constraint search on generated round-robin and quasigroup files. Conflicts are backtracks.",
    CspOptions,
    solve,
    lambda options: _search.prepare(),
    features=lambda options: {"conflict_limit", "interruption", "own encoding"},
    measures=lambda options: (),
)
