"""A user's Python files as text, so that a worker can import them with no access to the folder."""

import ast
import builtins
import hashlib
import linecache
import sys
import sysconfig
import traceback
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType
from typing import Any

from .errors import SatxError
from .text import read_text

_LIBRARIES = (*map(sysconfig.get_path, ("stdlib", "purelib")), str(Path(__file__).parents[1]), "<f")


@dataclass(frozen=True)
class Shipment:
    """A file, and those beside it that it imports."""

    folder: Path
    files: tuple[tuple[str, str], ...]  # Name and text.

    @classmethod
    def of(cls, path: Path) -> "Shipment":
        return cls(path.parent.absolute(), tuple(_with_siblings(path, {}).items()))

    @property
    def version(self) -> str:
        return hashlib.sha256(repr(self.files).encode()).hexdigest()[:16]

    def module(self, name: str) -> ModuleType:
        """Its name holds the version, so an edit is never hidden by what Python has imported."""
        place = hashlib.sha256(bytes(self.folder)).hexdigest()[:8]
        if (full := f"{name}@{self.version}{place}") not in sys.modules:
            text, path = dict(self.files)[f"{name}.py"], str(self.folder / f"{name}.py")
            module = sys.modules[full] = ModuleType(full)
            vars(module)["__builtins__"] = vars(builtins) | {"__import__": self._import}
            module.__file__ = path
            linecache.cache[path] = (len(text), None, text.splitlines(keepends=True), path)
            try:
                exec(compile(text, path, "exec", dont_inherit=True), vars(module))
            except BaseException:
                del sys.modules[full]
                raise
        return sys.modules[full]

    def _import(self, name: str, *arguments: Any, **keywords: Any) -> ModuleType:
        if f"{name}.py" in dict(self.files):
            return self.module(name)
        return __import__(name, *arguments, **keywords)


def _with_siblings(path: Path, files: dict[str, str]) -> dict[str, str]:
    files[path.name] = text = read_text(path)
    try:
        tree = ast.parse(text)
    except SyntaxError as error:
        raise SatxError(f"{path.name}:{error.lineno or 1}: {error.msg}") from None
    for node in ast.walk(tree):
        if isinstance(node, ast.Import | ast.ImportFrom):
            names = (
                [node.module] if isinstance(node, ast.ImportFrom) else [a.name for a in node.names]
            )
            for sibling in (path.with_name(f"{name}.py") for name in names):
                if sibling.name not in files and sibling.is_file():
                    _with_siblings(sibling, files)
    return files


def is_library(file: str) -> bool:
    """Whether the file is Python's, satx's or an installed package's."""
    return file.startswith(_LIBRARIES)


def users_line(error: BaseException) -> str:
    """Where it was raised, as the last place in a user's file if there is one."""
    frames = traceback.extract_tb(error.__traceback__)
    frame = next((f for f in reversed(frames) if not is_library(f.filename)), frames[-1])
    return f"{Path(frame.filename).name}:{frame.lineno}"


def at_users_line(error: BaseException) -> SatxError:
    cause = error if isinstance(error, SatxError) else f"{type(error).__name__}: {error}"
    return SatxError(f"{users_line(error)}: {cause}")
