"""Compiling the functions that the options name, and joining them to a search."""

from collections.abc import Mapping
from types import FunctionType
from typing import Any, Never

from sat_experiments._jit.callbacks import Callback
from sat_experiments._jit.foreign import Compiled, compile_foreign
from sat_experiments._jit.guards import NO_NUMBER, Guard, GuardError, as_float, place_of
from sat_experiments._support.errors import SatxError

from ..options import CdclOptions
from ..restarts.policies import POLICIES
from ..state import State
from . import helpers
from .answers import ANSWERS
from .calls import Clause
from .debugging import callbacks_for
from .measures import COUNTER_NAMES
from .options import SLOTS, hook_title, parameters_of
from .view import Search

_TYPES = {"search": Search, "variable": int, "clause": Clause}
_compiled: dict[object, Compiled] = {}
_counted: dict[int, list[str]] = {}  # By a function's address: the names of its counters.


def compile_all(options: CdclOptions) -> dict[str, Compiled]:
    slots = [] if options.debug else [slot for slot in options._functions if slot != "guide"]
    return {slot: _compile(slot, options) for slot in slots}


def counters_of(options: CdclOptions) -> list[str]:
    """The names that its functions give to `count`."""
    names = (name for own in compile_all(options).values() for name in _counted[own.address])
    return list(dict.fromkeys(names))


def _compile(slot: str, options: CdclOptions) -> Compiled:
    """Once for all values of its parameters."""
    reference = options._functions[slot]
    key = slot, str(reference), reference.version, tuple(options.parameters), options.call_seconds
    if key not in _compiled:
        function = reference.load("function", FunctionType)
        guard = Guard(hook_title(slot, reference), options.call_seconds, "status")
        arguments = tuple(_TYPES[name] for name in SLOTS[slot])
        outer = _wrapped(slot, function, options)
        try:
            with COUNTER_NAMES.watching() as names:
                _compiled[key] = compile_foreign(outer, function, arguments, guard)
            _counted[_compiled[key].address] = list(names)
        except SatxError as error:
            if not str(error).endswith(NO_NUMBER):
                raise
            cause = f"it must return {ANSWERS[slot][0]}"
            raise SatxError(str(error).replace(NO_NUMBER, cause)) from None
    return _compiled[key]


def _wrapped(slot: str, function: FunctionType, options: CdclOptions) -> FunctionType:
    """A function that passes the parameters in, and checks the answer, at the user's `def`."""
    kinds, own = parameters_of(slot, options._functions[slot]), ", ".join(SLOTS[slot])
    given = [
        f"{name}={kinds[name][0].__name__}(state_of(search).hooks.numbers[{index}])"
        for index, name in enumerate(options.parameters)
        if name in kinds
    ]
    call = f"function({', '.join([own, *given])})"
    body = f"return check(search, number({call}))" if slot in ANSWERS else f"{call}; return 0"
    scope: dict[str, Any] = {"__name__": __name__, "function": function, "number": as_float}
    scope |= {"state_of": helpers.state_of, "check": ANSWERS.get(slot, ("", None))[1]}
    text = "\n" * (function.__code__.co_firstlineno - 1) + f"def {slot}({own}): {body}"
    exec(compile(text, function.__code__.co_filename, "exec"), scope)
    wrapper: FunctionType = scope[slot]
    return wrapper


def install(state: State, options: CdclOptions) -> None:
    hooks, compiled = state.hooks, compile_all(options)
    if not options.has("restart"):
        state.restarts.policy = POLICIES[options.restart].rule.address
    _point_at(state, compiled)
    calls = {call for function in compiled.values() for call in function.calls}
    hooks.reads_memory = options.debug or helpers.variable_memory in calls
    hooks.reads_assigned_at = options.debug or helpers.assigned_at in calls
    hooks.reads_unassigned_at = options.debug or helpers.unassigned_at in calls
    if hooks.active:
        hooks.measures._counter_names = dict.fromkeys(counters_of(options))
    link(state, options)


def _point_at(state: State, functions: Mapping[str, Compiled | Callback]) -> None:
    for slot, function in functions.items():
        if slot == "restart":
            state.restarts.policy = function.address
        else:
            setattr(state.hooks, slot, function.address)


def link(state: State, options: CdclOptions) -> None:
    """Again for each copy of the state."""
    state.hooks.search.owner = state.restarts.search.owner = state._address
    if options.has("restart"):  # The built-in policies keep their memory to themselves.
        state.restarts.search.memory = state.hooks.search.memory
    if options.debug and state.hooks.active:
        state.hooks._callbacks = callbacks_for(state, options)
        _point_at(state, state.hooks._callbacks)


def raise_explained(error: Exception, state: State) -> Never:
    found = explained(error, state)
    raise found from found.__cause__  # While debugging, that has the user's traceback.


def explained(error: Exception, state: State) -> BaseException:
    """If a user's function raised it, the error at their line."""
    if isinstance(error, SatxError):
        return error  # It has been explained already.
    for callback in state.hooks._callbacks.values():
        if callback.error:
            return callback.error
    for search in (state.hooks.search, state.restarts.search):
        if search.status:
            cause = (
                error.about(search.culprit)
                if isinstance(error, GuardError)
                else f"raised {error!r}; the option debug (or --debug) shows more"
            )
            return SatxError(f"{place_of(max(search.status, 0))} {cause}".strip())
    return error
