"""Kernels that Python calls."""

import logging
import threading
from collections.abc import Callable
from functools import cached_property, update_wrapper
from typing import Any, Generic, ParamSpec, TypeVar, cast, get_type_hints

import numba
from numba.core import event

from sat_experiments._support.errors import SatxError

from .cache import KernelCache
from .struct import numba_type

P = ParamSpec("P")
R = TypeVar("R")

log = logging.getLogger(__name__)
_compiling = threading.RLock()


class Entry(Generic[P, R]):
    """A kernel that Python calls. It takes structs, vectors and numbers, and releases the GIL."""

    def __init__(self, function: Callable[P, R]) -> None:
        update_wrapper(self, function)
        self._function = function

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R:
        return self.direct(*args, **kwargs)

    @cached_property
    def direct(self) -> Callable[P, R]:
        """The machine code. It trusts the arguments' types, which take microseconds to check."""
        (result,) = self._compiled.overloads.values()
        return cast(Callable[P, R], result.entry_point)

    def prepare(self) -> None:
        """Compile now, or load from the cache, so that no clock counts it later."""
        _ = self._compiled

    @cached_property
    def address(self) -> int:
        """Where `call_predicate` finds it."""
        return address_of(self._compiled)

    @cached_property
    def _compiled(self) -> Any:
        require_compiler()
        function = self._function
        hints = get_type_hints(function, include_extras=True)
        hints.pop("return", None)
        with _compiling, event.install_listener("numba:compile", _Announcer()):
            compiled = numba.njit(function, nogil=True, error_model="numpy", no_cfunc_wrapper=True)
            compiled._cache = KernelCache(function)
            compiled.compile(tuple(map(numba_type, hints.values())))
        compiled.disable_compile()
        return compiled


def entry(function: Callable[P, R]) -> Entry[P, R]:
    return Entry(function)


def require_compiler() -> None:
    if numba.config.DISABLE_JIT:
        raise SatxError(
            "NUMBA_DISABLE_JIT is set, but satx's solvers only run compiled. Unset it; "
            "`satx solve --debug` runs your own functions as plain Python"
        )


def address_of(compiled: Any) -> int:
    (result,) = compiled.overloads.values()
    return int(result.library.get_pointer_to_function(result.fndesc.llvm_func_name))


class _Announcer(event.Listener):
    """Explains the wait, once. Numba calls it only when the cache misses."""

    has_announced = False

    def on_start(self, _: Any) -> None:
        if not _Announcer.has_announced:
            _Announcer.has_announced = True
            log.info("compiling a part of satx at its first use; later runs find it in the cache")

    def on_end(self, _: Any) -> None:
        pass
