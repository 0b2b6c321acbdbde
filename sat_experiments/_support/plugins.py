"""Discovery of solvers, families and plot kinds: a new one is one new file."""

import pkgutil
from collections.abc import Iterator
from dataclasses import replace
from importlib import import_module
from importlib.metadata import entry_points
from pathlib import Path
from typing import Any, Generic, Protocol, TypeVar, cast

from .errors import SatxError, unknown
from .references import Reference, can_refer_to


class Named(Protocol):
    @property
    def name(self) -> str: ...


T = TypeVar("T", bound=Named)


class Registry(Generic[T]):
    """Every top-level `kind` object in the modules of `package`, or in its entry-point group."""

    def __init__(self, noun: str, kind: type[T], package: str, hint: str = "") -> None:
        self._noun, self._kind, self._package = noun, kind, package
        self._hint = hint  # For a name that is unknown.
        self._known: dict[str, T] = {}

    def all(self) -> dict[str, T]:
        found = {item.name: item for module in self._modules() for item in self._declared(module)}
        for point in entry_points(group=self._package):
            try:
                item = point.load()
            except Exception as error:
                raise SatxError(f"cannot load the {self._noun} {point.value}: {error}") from error
            if not isinstance(item, self._kind):
                raise SatxError(f"the entry point {point.value} is not a {self._kind.__name__}")
            found.setdefault(item.name, item)
        return dict(sorted(found.items()))

    def name_of(self, given: object, folder: Path = Path()) -> str:
        """What `get` takes, for a name, a `module:NAME` or an object."""
        if can_refer_to(given):
            return Reference.to(given)
        name = given if isinstance(given, str) else str(given)
        return Reference.named(name, folder) if ":" in name else name

    def get(self, name: str) -> T:
        if isinstance(name, Reference):
            found: Any = name.load(self._noun, self._kind)
            return cast(T, replace(found, _version=name.version))
        if name not in self._known:
            self._known[name] = self._find(name)
        return self._known[name]

    def _find(self, name: str) -> T:
        # Trying the module of that name first spares the import of all the others.
        if (module := str(name).replace("-", "_")) in self._modules():
            for item in self._declared(module):
                if item.name == name:
                    return item
        found = self.all()
        if name not in found:
            versions = [known for known in found if known.startswith(str(name).lower())]
            complaint = unknown(self._noun, name, found).removesuffix("?")
            if len(versions) > 1:
                complaint = f"unknown {self._noun} {name!r}; did you mean {' or '.join(versions)}"
            end = "?" if "did you mean" in complaint else "." * bool(self._hint)
            raise SatxError(f"{complaint}{end} {self._hint.format(name=name)}".strip())
        return found[name]

    def _modules(self) -> list[str]:
        return [
            module.name for module in pkgutil.iter_modules(import_module(self._package).__path__)
        ]

    def _declared(self, module: str) -> Iterator[T]:
        for name, value in vars(import_module(f"{self._package}.{module}")).items():
            if name.isupper():
                items = value if isinstance(value, tuple) else (value,)
                yield from (item for item in items if isinstance(item, self._kind))
