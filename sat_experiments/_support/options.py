"""Options are declared once; the CLI, config validation, `satx list` and the docs read them."""

import contextlib
import os
import re
from collections.abc import Iterable, Iterator, Mapping, MappingView
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Any, ClassVar, Literal, TypeVar, Union, cast, get_args, get_origin

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    ValidationError,
    ValidationInfo,
    field_validator,
)

from .errors import SatxError, unknown
from .references import Reference, can_refer_to

MAX_INT = 2**62  # Kernels and SQLite hold 64-bit integers.
_TYPE_NAME = re.compile(r"constrained-\w+|.*\[.*\]|int|float|str")
_LIMITS_BY_HABIT = {
    **dict.fromkeys(("timeout", "time_limit", "timelimit", "cpu_limit"), "{time: 60s}"),
    **dict.fromkeys(("memout", "memory_limit", "memlimit"), "{memory: 2GiB}"),
    "conflict_limit": "{conflicts: 1e6}",
}
_MOST_ITEMS = 10**6 + 1  # Past every limit on an axis, so an endless one is refused.
Keys = tuple[str | int, ...]


class OptionError(SatxError):
    """A bad value. `keys` leads to it, so that a config can name its line."""

    def __init__(self, message: str, keys: Keys = ()) -> None:
        super().__init__(message)
        self.keys = keys


class Options(BaseModel):
    """Base of every set of options. Declare each field with `option`."""

    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        allow_inf_nan=False,
        coerce_numbers_to_str=True,
        defer_build=True,
    )
    _has_parameters: ClassVar[bool] = False  # A mapping whose entries count as options do.

    @field_validator("*", mode="before")
    @classmethod
    def _read_value(cls, value: Any, info: ValidationInfo) -> Any:
        kinds, value = _kinds(cls.model_fields[str(info.field_name)].annotation), plain(value)
        if isinstance(value, str | int | float) and kinds <= {list, tuple, NoneType}:
            return [value]
        if isinstance(value, bool) and bool not in kinds and kinds & {int, float}:
            raise ValueError("expected a number")
        if isinstance(value, str) and int in kinds and re.fullmatch(r"[\d.]+[eE]\+?\d+", value):
            with contextlib.suppress(ValueError):
                value = float(value)
        return value

    @field_validator("*")
    @classmethod
    def _check_size(cls, value: Any, info: ValidationInfo) -> Any:
        limits = cls.model_fields[str(info.field_name)].metadata
        bounded = any(hasattr(limit, "le") or hasattr(limit, "lt") for limit in limits)
        if isinstance(value, int) and abs(value) > MAX_INT and not bounded:
            raise ValueError("the number is too large")
        return value

    def _settings(self) -> dict[str, Any]:
        """Every option, as the results show it."""
        return self.model_dump(mode="json")


def plain(value: Any) -> Any:
    """As YAML would give it: Python's own numbers, a list for any sequence, a name for code."""
    if hasattr(value, "tolist"):  # NumPy's and pandas'.
        value = value.tolist()
    if isinstance(value, Mapping):
        return {plain(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | range | MappingView | Iterator):
        return [plain(item) for item in islice(cast(Iterable[Any], value), _MOST_ITEMS)]
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    return Reference.to(value) if can_refer_to(value) else value


def option(default: Any, help: str, **limits: Any) -> Any:
    """Declare an option. `...` makes it required; `ge`, `gt`, `le` and `lt` give its range."""
    return Field(default, description=help, **limits)


def folder_of(info: ValidationInfo) -> Path:
    """Where relative names start: beside the config, or else in the working directory."""
    return Path((info.context or {}).get("folder") or ".")


OptionsT = TypeVar("OptionsT", bound=Options)


def parse_options(
    model: type[OptionsT], values: Mapping[str, Any], owner: str, folder: Path | None = None
) -> OptionsT:
    """Validate `values`, and word the first mistake for a user."""
    try:
        return model.model_validate(values, context={"folder": folder})
    except SatxError as error:
        raise OptionError(str(error)) from None
    except ValidationError as error:
        # A misspelt key also leaves the right one missing; the misspelling is the cause.
        first = min(error.errors(), key=lambda found: found["type"] != "extra_forbidden")
    keys = first["loc"]
    # The member of a union that failed is among the keys too, as `list[int]` or the like.
    names = [key for key in keys if isinstance(key, str)]
    while first["type"] != "extra_forbidden" and names[1:] and _TYPE_NAME.fullmatch(names[-1]):
        names.pop()
    name = names[-1] if names else None
    cause = first["msg"].removeprefix("Value error, ").replace("Input should", "it should")
    if first["type"] == "extra_forbidden":
        within: Any = model
        for key in keys[:-1]:
            within, owner = within.model_fields[key].annotation, str(key)
        known = [field.alias or key for key, field in within.model_fields.items()]
        message = unknown("option", name, known, owner)
        if model._has_parameters and values.get("heuristic"):
            message += f" (if it is your hook's parameter, write parameters.{name})"
        if limit := _LIMITS_BY_HABIT.get(str(name).replace("-", "_")):
            message = (
                f"{message.partition(';')[0]}; a config sets it at its top, as limits: {limit}"
            )
    elif (
        first["type"] == "string_type"
        and isinstance(given := first["input"], dict)
        and list(given.values()) == [None]
    ):
        message = f'{name} of {owner}: put the placeholder in quotes, as "{{{next(iter(given))}}}"'
    elif first["type"] == "missing":
        message = f"{owner} needs {name!r}"
    elif name is None:
        message = f"{owner}: {cause}"
    else:
        message = f"{name} of {owner} cannot be {as_text(first['input']) or 'empty':.80}: {cause}"
    raise OptionError(message, keys)


def _kinds(annotation: Any) -> set[Any]:
    """The outermost types that an annotation allows."""
    origin = get_origin(annotation)
    if origin in (Union, UnionType):
        return set().union(*map(_kinds, get_args(annotation)))
    if origin is Annotated:
        return _kinds(get_args(annotation)[0])
    return {annotation if origin in (None, Literal) else origin}


def takes_list(model: type[Options], name: str) -> bool:
    """Whether one value of the option is a list. Only a list of lists sweeps such an option."""
    field = model.model_fields.get(name)
    return field is not None and bool(_kinds(field.annotation) & {list, tuple})


def takes_mapping(model: type[Options], name: str) -> bool:
    field = model.model_fields.get(name)
    return field is not None and dict in _kinds(field.annotation)


@dataclass(frozen=True)
class Description:
    """One option, in words."""

    name: str
    kind: str
    default: str
    range: str
    help: str


_KIND_NAMES = {"int": "integer", "float": "number", "bool": "boolean", "Attachment": "file"} | {
    "list": "list",
    "tuple": "list",
    "dict": "mapping",
}
_LIMIT_SIGNS = {"ge": ">=", "gt": ">", "le": "<=", "lt": "<"}


def describe(model: type[Options]) -> list[Description]:
    descriptions = []
    for name, field in model.model_fields.items():
        kinds = _kinds(field.annotation) - {NoneType}
        choices = [str(c) for kind in kinds if get_origin(kind) is Literal for c in get_args(kind)]
        limits = [
            f"{sign} {getattr(limit, key)}"
            for limit in field.metadata
            for key, sign in _LIMIT_SIGNS.items()
            if hasattr(limit, key)
        ]
        names = {_KIND_NAMES.get(kind.__name__, "text") for kind in kinds}
        kind = "choice" if choices else " or ".join(sorted(names))
        default = "required" if field.is_required() else as_text(field.default)
        allowed, meaning = ", ".join(choices or limits), field.description or ""
        descriptions.append(Description(field.alias or name, kind, default, allowed, meaning))
    return descriptions


def as_text(value: Any) -> str:
    """An option's value as a config would spell it."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(as_text, value))}]"
    return str(value)
