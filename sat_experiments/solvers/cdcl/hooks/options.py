"""The options that name a user's functions, and give them their numbers."""

import inspect
import logging
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from types import FunctionType
from typing import Annotated, Any, ClassVar, Self

from pydantic import PlainValidator, PrivateAttr, TypeAdapter, ValidationInfo, model_validator

from sat_experiments._support.errors import SatxError, unknown
from sat_experiments._support.file_digest import files_digest
from sat_experiments._support.object_digest import names_in
from sat_experiments._support.options import Options, folder_of, option
from sat_experiments._support.references import Reference, is_installed
from sat_experiments._support.watched import listed_files

log = logging.getLogger(__name__)

# What each kind of function is called with.
SLOTS = {
    "restart": ("search",),
    "decide": ("search",),
    "rescore": ("search",),
    "phase": ("search", "variable"),
    "unassign": ("search", "variable"),
    "keep": ("search", "clause"),
    "dart_decide": ("search",),
    "on_conflict": ("search",),
    "on_restart": ("search",),
    "guide": ("formula",),
}
BUNDLED = ("chb", "lrb", "jeroslow-wang", "by-size", "by-lbd")
_KINDS = {kind.__name__: kind for kind in (bool, int, float, str)}


def _as_name(value: Any) -> str:
    """Pydantic's own check would turn a Reference into plain text."""
    if not isinstance(value, str):
        raise ValueError("expected a name, such as module:function")
    return value


Function = Annotated[str, PlainValidator(_as_name)]


class HookOptions(Options):
    heuristic: str | None = option(
        None,
        f"A module with functions named as the next options: {', '.join(BUNDLED)}, or your own.",
    )
    decide: Function | None = option(None, "module:function that gives the literal to decide.")
    rescore: Function | None = option(None, "module:function that replaces bumping at a conflict.")
    phase: Function | None = option(None, "module:function that gives a decision its value.")
    unassign: Function | None = option(None, "module:function told of each variable taken back.")
    keep: Function | None = option(None, "module:function that ranks clauses for a reduction.")
    dart_decide: Function | None = option(None, "module:function that gives a dart's next literal.")
    on_conflict: Function | None = option(None, "module:function called after each conflict.")
    on_restart: Function | None = option(None, "module:function called after each restart.")
    guide: Function | None = option(None, "module:function that gives the first scores and phases.")
    parameters: dict[str, Any] = option(
        {}, "Values for your functions' further arguments. Each is a column, and a list is an axis."
    )
    depends: list[str] = option([], "Files that your functions read. A change is noticed.")
    debug: bool = option(
        False, "Run your functions as plain Python, slowly. The search is the same."
    )
    call_seconds: float = option(
        1, "The longest that one call of a compiled function may take.", ge=0.01, le=1e6
    )

    _has_parameters: ClassVar[bool] = True
    _functions: dict[str, Reference] = PrivateAttr({})
    _depends: str = PrivateAttr("")

    @model_validator(mode="after")
    def _find_functions(self, info: ValidationInfo) -> Self:
        folder = folder_of(info)
        self._functions = _functions_of(self.heuristic, folder) if self.heuristic else {}
        for slot in SLOTS:
            if ":" in (name := getattr(self, slot) or ""):
                self._functions[slot] = Reference.named(name, folder)
            elif name and slot != "restart":
                raise SatxError(f"{slot} takes module:function, such as lab:{name}")
        self._read_parameters()
        files = listed_files(self.depends, folder)
        self._depends = files_digest(files) if files else ""
        return self

    def _read_parameters(self) -> None:
        taken: list[str] = []
        for slot, reference in self._functions.items():
            for name, (kind, required) in parameters_of(slot, reference).items():
                taken.append(name)
                if name in self.parameters:
                    self.parameters[name] = _converted(name, self.parameters[name], kind)
                elif required:
                    raise SatxError(f"{reference} needs {name!r}; give it under parameters")
        for name in self.parameters:
            if name not in taken:
                raise SatxError(unknown("parameter", name, taken, "these functions"))

    def has(self, slot: str) -> bool:
        return slot in self._functions

    def functions_version(self) -> str:
        versions = [function.version for function in self._functions.values()]
        return " ".join(dict.fromkeys([*versions, self._depends])).strip()

    def _settings(self) -> dict[str, Any]:
        return self.model_dump(mode="json", exclude={"parameters"}) | self.parameters


def _functions_of(heuristic: str, folder: Path) -> dict[str, Reference]:
    """A file beside the config comes before a bundled module, and that before an installed one."""
    if ":" in heuristic:
        raise SatxError(f"heuristic takes a module; {heuristic} goes with an option such as decide")
    name, beside = heuristic.replace("_", "-"), [path.stem for path in folder.glob("*.py")]
    if name in BUNDLED and heuristic not in beside:
        heuristic = f"sat_experiments.heuristics.{name.replace('-', '_')}"
    elif not (
        heuristic in beside or "." in heuristic or "/" in heuristic or is_installed(heuristic)
    ):
        raise SatxError(unknown("heuristic", heuristic, [*BUNDLED, *beside]))
    module = Reference.named(f"{heuristic}:", folder)
    members = vars(module.module())
    slots = [slot for slot in SLOTS if callable(members.get(slot))]
    functions = _own_functions(members)
    helpers = {name for own in functions.values() for name in names_in(own.__code__)}
    # Heuristics older than the `on_` hooks may have helpers with their names.
    slots = [slot for slot in slots if not (slot.startswith("on_") and slot in helpers)]
    for name in sorted(functions.keys() - helpers - SLOTS.keys()):
        if close := get_close_matches(name.lower(), SLOTS.keys() - slots, 1, 0.75):
            _warn_once(
                f"{heuristic}: nothing calls {name}, as it is no hook; did you mean {close[0]}?"
            )
    if not (found := {slot: module.beside(slot) for slot in slots}):
        raise SatxError(f"{heuristic} has no function named any of {', '.join(SLOTS)}")
    return found


def _own_functions(members: dict[str, Any]) -> dict[str, FunctionType]:
    functions = {name: getattr(own, "py_func", own) for name, own in members.items()}
    plain = {name: own for name, own in functions.items() if isinstance(own, FunctionType)}
    return {name: own for name, own in plain.items() if own.__globals__ is members}


@cache
def _warn_once(message: str) -> None:
    log.warning("%s", message)


def hook_title(slot: str, reference: Reference) -> str:
    """What an error calls a function, after it has named the file."""
    name = reference.rpartition(":")[2]
    return f"the hook {name}" + f" (for {slot})" * (name != slot)


def parameters_of(slot: str, reference: Reference) -> dict[str, tuple[type, bool]]:
    """The arguments past the slot's own: the type of each, and whether it lacks a default."""
    function, own = reference.load("function", FunctionType), SLOTS[slot]
    arguments = list(inspect.signature(function).parameters.values())
    if len(arguments) < len(own) or any("VAR" in argument.kind.name for argument in arguments):
        where = f"{Path(function.__code__.co_filename).name}:{function.__code__.co_firstlineno}"
        raise SatxError(f"{where}: a {slot} function takes ({', '.join(own)}), then its parameters")
    found: dict[str, tuple[type, bool]] = {}
    for argument in arguments[len(own) :]:
        annotation = str(getattr(argument.annotation, "__name__", argument.annotation))
        kind = _KINDS.get(annotation) or _KINDS.get(type(argument.default).__name__, float)
        kind = float if kind is str and slot != "guide" else kind
        found[argument.name] = kind, argument.default is argument.empty
    return found


def _converted(name: str, value: Any, kind: type) -> Any:
    rules: Any = {"allow_inf_nan": False, "coerce_numbers_to_str": True}
    try:
        converted: Any = TypeAdapter(kind, config=rules).validate_python(value)
    except ValueError:
        converted = None
    if converted is None or (kind is int and abs(converted) > 2**53):
        hint = "; for any number, write its default as 1.0 and not as 1" * (kind is int)
        raise SatxError(
            f"the parameter {name} cannot be {value}: its type is {kind.__name__}{hint}"
        )
    return converted
