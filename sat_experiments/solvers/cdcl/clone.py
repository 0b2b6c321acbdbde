"""Copying a solver that is ready to search, so that the copy can search under assumptions."""

import numpy as np

from .core.assumptions import set_assumptions
from .core.constants import NEVER
from .core.proof import Log
from .options import CdclOptions
from .state import State

# Vectors that hold nothing from one conflict to the next.
_SCRATCH = ("keys", "stack", "marks", "marked", "learnt")
# Vectors that hold nothing before the first.
_EMPTY = ("keys", "stack", "words", "flips", "ring", "lows", "repeats")


def cloned(
    root: State, options: CdclOptions, assumptions: tuple[int, ...], export_length: int, alone: bool
) -> State:
    """Copies that each run `alone`, in turns, share their scratch space."""
    changing = {
        "queue": options.modes,
        "walk": options.walk,
        "vivification": options.vivify,
        "elimination": options.inprocess,
        "proof": root.proof.enabled,
        "long_window": options.restart == "glucose" or ":" in options.restart,
    }
    shared = {"darts", "exports", "trace", *(name for name, on in changing.items() if not on)}
    used = {"arena": root.arena_size, "watches": root.watches_size}
    used |= {"extension": root.elimination.extension_size} | dict.fromkeys(_EMPTY, 0)
    state = root.copy(used, shared.union(_SCRATCH if alone else ()))
    set_assumptions(state, assumptions)
    state.export_length = export_length
    state.shared_length = NEVER if root.learnt_clauses else max(1, export_length)
    if export_length:
        state.exports = Log(enabled=True, words=np.empty(state.variables + 4096, np.int32))
    return state
