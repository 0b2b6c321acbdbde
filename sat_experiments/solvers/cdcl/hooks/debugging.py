"""`debug`: the compiled search calls a user's functions as plain Python.

They get a stand-in for `search`, which reads the solver's own memory. The helpers are kernels, and
so run as plain Python on the same vectors. That is why the search stays the same.
"""

import ctypes
from bdb import BdbQuit
from collections.abc import Callable
from numbers import Real
from types import FunctionType
from typing import Any

import numpy as np

from sat_experiments._jit import Struct
from sat_experiments._jit.callbacks import Callback
from sat_experiments._jit.guards import GuardError
from sat_experiments._jit.plain import PlainVector
from sat_experiments._support.errors import SatxError, unknown
from sat_experiments._support.shipping import users_line

from ..options import CdclOptions
from ..state import State
from .answers import ANSWERS
from .options import SLOTS, hook_title, parameters_of

_RESULTS = {"restart": bool, "keep": float}


class StandIn:
    """A struct's fields, as a compiled function of the user's would see them."""

    def __init__(self, struct: Struct, state: State) -> None:
        vars(self).update(_struct=struct, _state=state, _kinds=struct._numba_type_.kinds)

    def __dir__(self) -> list[str]:
        return list(self._kinds)

    def __getattr__(self, name: str) -> Any:
        if name not in self._kinds:
            owner = type(self._struct).__name__.lower()
            raise AttributeError(unknown("field", name, self._kinds, owner))
        if view := getattr(self._kinds[name], "view", None):
            return PlainVector(np.array([view(own) for own in self._viewed(name)], np.int64))
        value = getattr(self._struct, name)
        return PlainVector(value) if isinstance(value, np.ndarray) else value

    def _viewed(self, name: str) -> list[int]:
        """A kernel has pointed this field at part of another vector."""
        offset = self._struct._numba_type_.offsets[name]
        address, length = self._struct._words[offset : offset + 2].tolist()
        return list((ctypes.c_int32 * length).from_address(address)) if length else []

    def __setattr__(self, name: str, value: Any) -> None:
        old = getattr(self, name)
        if name == "returned_clause":
            offset = self._struct._numba_type_.offsets[name]
            self._struct._words[offset : offset + 2] = value.ctypes.data, len(value)
        elif name in self._struct._read_only or not isinstance(old, int | float):
            raise AttributeError(f"{name!r} can only be read")
        else:
            setattr(self._struct, name, type(old)(value))


def callbacks_for(state: State, options: CdclOptions) -> dict[str, Callback]:
    return {
        slot: Callback(_checked(state, slot, options), len(SLOTS[slot]), _RESULTS.get(slot, int))
        for slot in options._functions
        if slot != "guide"
    }


def _checked(state: State, slot: str, options: CdclOptions) -> Callable[..., Any]:
    reference = options._functions[slot]
    function, kinds = reference.load("function", FunctionType), parameters_of(slot, reference)
    given = {name: kinds[name][0](own) for name, own in options.parameters.items() if name in kinds}
    search: Any = StandIn(state.restarts.search if slot == "restart" else state.hooks.search, state)
    clause, code = StandIn(state.hooks.clause, state), function.__code__
    title = hook_title(slot, reference)
    definition = f"{code.co_filename.rpartition('/')[2]}:{code.co_firstlineno}"

    def call(_: int, *variable: int) -> Any:
        try:
            answer = function(search, *((clause,) if slot == "keep" else variable), **given)
        except BdbQuit:
            raise SatxError("the debugger ended the search") from None
        except Exception as error:
            cause = (
                error.about(search.culprit)
                if isinstance(error, GuardError)
                else f"raised {error!r}"
            )
            raise SatxError(f"{users_line(error)}: {title} {cause}") from error
        if slot not in ANSWERS:
            return 0
        wanted, check = ANSWERS[slot]
        try:
            if not isinstance(answer, Real | np.bool_):
                raise GuardError(f"returned {type(answer).__name__}, but it must return {wanted}")
            return check(search, float(answer))
        except GuardError as error:
            raise SatxError(f"{definition}: {title} {error.about(search.culprit)}") from None

    return call
