"""Best-first search over parts of the search space (Bartók and Mann)."""

from ..interface import Solver
from .options import BfsOptions
from .search import prepare, solve

BFS = Solver(
    "bfs",
    "Best-first search over 2^k parts, each a cdcl search.",
    BfsOptions,
    solve,
    prepare,
    depends_on=BfsOptions.policy_version,
    features=lambda options: {"conflict_limit", "interruption", "proof"},
)
