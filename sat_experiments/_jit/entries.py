"""Kernels that Python calls, and the disk cache of their machine code."""

import logging
import threading
from collections.abc import Callable
from functools import cached_property, update_wrapper
from typing import Any, Generic, ParamSpec, TypeVar, cast, get_type_hints

import numba
from numba.core import event
from numba.core.caching import FunctionCache
from numba.core.runtime import rtsys

from sat_experiments._support.cache import cache_folder
from sat_experiments._support.code_digest import source_digest

from .struct import numba_type

P = ParamSpec("P")
R = TypeVar("R")

log = logging.getLogger(__name__)
_compiling = threading.RLock()


class Entry(Generic[P, R]):
    """A kernel that Python calls. It takes structs and numbers, and releases the GIL."""

    def __init__(self, function: Callable[P, R]) -> None:
        update_wrapper(self, function)
        self._function = function

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R:
        return cast(R, self._compiled(*args, **kwargs))

    def prepare(self) -> None:
        """Compile now, or load from the cache, so that no clock counts it later."""
        _ = self._compiled

    @cached_property
    def address(self) -> int:
        """Where `call_predicate` finds it."""
        return address_of(self._compiled)

    @cached_property
    def _compiled(self) -> Any:
        function = self._function
        hints = get_type_hints(function)
        hints.pop("return", None)
        # Numba's own key misses a change in a callee from another file; the folder's name does not.
        key = f"{source_digest(function.__module__)}-{numba.__version__}"
        checked = "-checked" if numba.config.BOUNDSCHECK else ""
        with _compiling:
            usual = numba.config.CACHE_DIR
            numba.config.CACHE_DIR = str(cache_folder() / "kernels" / f"{key}{checked}")
            try:
                compiled = numba.njit(
                    function, nogil=True, error_model="numpy", no_cfunc_wrapper=True
                )
                compiled._cache = _QuickCache(function)
            finally:
                numba.config.CACHE_DIR = usual
            with event.install_listener("numba:compile", _Announcer(function)):
                compiled.compile(tuple(map(numba_type, hints.values())))
        compiled.disable_compile()
        return compiled


def entry(function: Callable[P, R]) -> Entry[P, R]:
    return Entry(function)


def address_of(compiled: Any) -> int:
    (result,) = compiled.overloads.values()
    return int(result.library.get_pointer_to_function(result.fndesc.llvm_func_name))


class _QuickCache(FunctionCache):
    """Before it loads anything, Numba's own imports all that it could compile, SciPy included."""

    def load_overload(self, signature: Any, context: Any) -> Any:
        rtsys.initialize(context)
        return self._load_overload(signature, context)


class _Announcer(event.Listener):
    """Explains the wait, once for each package. Numba calls it only when the cache misses."""

    announced: set[str] = set()  # noqa: RUF012

    def __init__(self, function: Callable[..., Any]) -> None:
        self.package = ".".join(function.__module__.split(".")[1:3])

    def on_start(self, _: Any) -> None:
        if self.package not in self.announced:
            self.announced.add(self.package)
            log.info("compiling %s; later runs load it from the cache", self.package)

    def on_end(self, _: Any) -> None:
        pass
