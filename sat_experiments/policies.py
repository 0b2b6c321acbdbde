"""Public: what a user's restart policy can import. docs/extending.md shows how to write one."""

from .solvers.cdcl.restarts.signals import Search
from .solvers.cdcl.restarts.window import (
    clear,
    is_full,
    mean,
    minimum,
    minimum_count,
    push,
    sample_variance,
)
from .solvers.common.cutoffs import luby_term

__all__ = [
    "Search",
    "clear",
    "is_full",
    "luby_term",
    "mean",
    "minimum",
    "minimum_count",
    "push",
    "sample_variance",
]
