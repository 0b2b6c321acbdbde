"""Kernels that only other kernels call.

Numba optimises and assembles every function, and then again within each caller. These are kept as
LLVM code until an entry kernel links them, which halves the time to compile.
"""

from collections.abc import Callable
from functools import cache
from typing import Any, ParamSpec, TypeVar

from numba import types
from numba.core import compiler
from numba.core.codegen import JITCodeLibrary
from numba.core.registry import cpu_target
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import lower_builtin

P = ParamSpec("P")
R = TypeVar("R")


def kernel(function: Callable[P, R]) -> Callable[P, R]:
    """Let compiled code call a function, with positional arguments. To Python it stays plain."""
    return _register(function, inline=False)


def inlined(function: Callable[P, R]) -> Callable[P, R]:
    """A kernel on the hottest path, too long for LLVM to inline unasked."""
    return _register(function, inline=True)


class _Unassembled(JITCodeLibrary):
    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


def _register(function: Callable[P, R], inline: bool) -> Callable[P, R]:
    @cache
    def compiled(arguments: tuple[Any, ...]) -> Any:
        flags = compiler.Flags()
        flags.no_compile = flags.no_cpython_wrapper = flags.no_cfunc_wrapper = flags.nrt = True
        flags.error_model = "numpy"
        flags.forceinline = inline
        typing, target = cpu_target.typing_context, cpu_target.target_context
        library = _Unassembled(target.codegen(), function.__qualname__)
        return compiler.compile_extra(typing, target, function, arguments, None, flags, {}, library)

    class Call(AbstractTemplate):
        key = function

        def generic(self, args: Any, keywords: Any) -> Any:
            return None if keywords else compiled(tuple(map(types.unliteral, args))).signature

    infer_global(function, types.Function(Call))

    @lower_builtin(function, types.VarArg(types.Any))
    def lower(context: Any, builder: Any, sig: Any, args: Any) -> Any:
        result = compiled(tuple(sig.args))
        context.add_linking_libs([result.library])
        return context.call_internal(builder, result.fndesc, sig, args)

    return function
