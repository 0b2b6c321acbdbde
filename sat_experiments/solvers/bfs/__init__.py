"""Best-first search over parts of the search space (Bartók and Mann)."""

from ..cdcl.engine import DART_MEASURES
from ..interface import Solver
from .options import BfsOptions
from .search import MEASURES, prepare, solve

BFS = Solver(
    "bfs",
    "Best-first search over 2^k parts, each a cdcl search.",
    BfsOptions,
    solve,
    prepare,
    depends_on=BfsOptions.policy_version,
    features=lambda options: (
        {"conflict_limit", "interruption", "proof"}
        | ({"unrepeatable"} if options.threads > 1 else set())
    ),
    measures=lambda options: (*DART_MEASURES, *MEASURES),
)
