"""Copying a solver that is ready to search, so that the copy can search under assumptions."""

import numpy as np

from .core.assumptions import set_assumptions
from .core.clauses import HEADER
from .core.constants import NEVER
from .core.proof import Log
from .hooks.compiling import link
from .options import CdclOptions
from .state import State, add_small_solver

# Vectors that hold nothing from one conflict to the next.
_SCRATCH = ("keys", "stack", "marks", "marked", "learnt")
# Vectors that hold nothing before the first.
_EMPTY = ("keys", "stack", "words", "flips")
_WINDOWS = ("ring", "lows", "repeats")  # But users' functions see the darts' conflicts.
_CONSTANT = ("exports", "trace", "formula_literals", "formula_offsets", "first")


def cloned(
    root: State, options: CdclOptions, assumptions: tuple[int, ...], export_length: int, alone: bool
) -> State:
    """Copies that each run `alone`, in turns, share their scratch space."""
    changing = {
        "queue": options.modes,
        "walk": options.walk,
        "vivification": options.vivify,
        "elimination": options.inprocess,
        "sweep": options.sweep and options.inprocess,
        "proof": root.proof.enabled,
        "long_window": options.restart == "glucose" or root.hooks.active,
        "hooks": root.hooks.active,
        "darts": options.throws_later(),
    }
    shared = {*_CONSTANT, *(name for name, on in changing.items() if not on)}
    used = {"arena": root.arena_size, "watches": root.watches_size}
    used |= {"extension": root.elimination.extension_size, "births": root.arena_size // HEADER}
    used |= dict.fromkeys(_EMPTY + (() if root.hooks.active else _WINDOWS), 0)
    state = root.copy(used, shared.union(_SCRATCH if alone else ()))
    if changing["sweep"] and not alone:
        add_small_solver(state, 0)
    if root.hooks.active:
        link(state, options)
    set_assumptions(state, assumptions)
    state.export_length = export_length
    state.shared_length = NEVER if root.learnt_clauses else max(1, export_length)
    if export_length:
        state.exports = Log(enabled=True, words=np.empty(state.variables + 4096, np.int32))
    return state
