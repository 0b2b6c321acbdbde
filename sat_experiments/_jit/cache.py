"""The disk cache of kernels' machine code. Whatever is wrong with it, the worst is a miss."""

import hashlib
import logging
import pickle
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numba
from numba.core import compiler
from numba.core.caching import NullCache
from numba.core.runtime import rtsys
from numba.core.serialize import dumps

from sat_experiments._support.cache import cache_folder
from sat_experiments._support.code_digest import source_digest
from sat_experiments._support.errors import SatxError
from sat_experiments._support.files import replacing

log = logging.getLogger(__name__)

_CHECKSUM = hashlib.sha256().digest_size


class KernelCache(NullCache):
    """One file for each function, state of its source, and kind of processor.

    Numba's own cache misses a change in a callee, numbers its files so that two processors can
    race for one, and imports all that it could compile before it loads anything.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function

    def path(self, codegen: Any) -> Path:
        module = self._function.__module__
        key: tuple[Any, ...] = (
            module,
            source_digest(module),
            source_digest(__package__),
            codegen.magic_tuple(),
        )
        key += (numba.__version__, bool(numba.config.BOUNDSCHECK), sys.implementation.cache_tag)
        digest = hashlib.sha256(repr(key).encode()).hexdigest()[:24]
        return cache_folder() / "kernels" / f"{self._function.__name__}-{digest}"

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            stored = self.path(context.codegen()).read_bytes()
        except OSError:
            return None
        # LLVM would crash on damaged code, not raise.
        if hashlib.sha256(stored[_CHECKSUM:]).digest() != stored[:_CHECKSUM]:
            return None
        rtsys.initialize(context)
        return compiler.CompileResult._rebuild(context, *pickle.loads(stored[_CHECKSUM:]))

    def save_overload(self, signature: Any, result: Any) -> None:
        if result.library.has_dynamic_globals:  # Addresses that hold only in this process.
            return
        code = dumps(result._reduce())
        try:
            with replacing(self.path(result.codegen)) as file:
                file.write(hashlib.sha256(code).digest() + code)
        except SatxError as error:
            log.warning("%s, so it will be compiled again; SATX_CACHE names another folder", error)
