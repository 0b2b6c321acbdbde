"""A technique's file holds its options, its state and its kernels."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Self

from sat_experiments._jit import Struct

from ...interface import Task
from .constants import NEVER

if TYPE_CHECKING:
    from ..options import CdclOptions


class Technique(Struct):
    """What one technique remembers. Each field of `State` with such a type is made by its `new`."""

    @classmethod
    def new(cls, task: Task, options: CdclOptions) -> Self:
        """A technique that is off should take no memory."""
        raise NotImplementedError


def first_at(conflicts: int, enabled: bool, options: CdclOptions) -> int:
    """When a technique that recurs is first due."""
    return math.ceil(conflicts * options.schedule_scale) if enabled else NEVER
