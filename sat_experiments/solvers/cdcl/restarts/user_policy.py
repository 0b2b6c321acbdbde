"""Finding and compiling a user's restart policy, given as `module:function`."""

import ast
import hashlib
import importlib
import importlib.util
import inspect
import re
import sys
import tempfile
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import FunctionType, ModuleType
from typing import Any

import numba
from numba.extending import register_jitable

from sat_experiments._jit.entries import address_of
from sat_experiments._support.code_digest import source_digest
from sat_experiments._support.errors import SatxError, unknown
from sat_experiments._support.text import read_text

from .signals import Search


@dataclass(frozen=True)
class UserPolicy:
    """Files beside the config travel with it, so a worker needs no access to them."""

    module: str
    function: str
    files: tuple[tuple[str, str], ...]  # Name and text. Empty if the module is installed.

    @property
    def version(self) -> str:
        if self.files:
            return hashlib.sha256(repr(self.files).encode()).hexdigest()[:16]
        _compile(self)
        return source_digest(self.module, ours=False)

    @property
    def address(self) -> int:
        return address_of(_compile(self))


def find_policy(name: str, folder: Path) -> UserPolicy:
    module, _, function = name.rpartition(":")
    path = folder / (module if module.endswith(".py") else f"{module.replace('.', '/')}.py")
    if path.is_file():
        return UserPolicy(path.stem, function, tuple(_with_siblings(path, {}).items()))
    try:
        installed = importlib.util.find_spec(module) is not None
    except (ImportError, ValueError):
        installed = False
    if not installed:
        raise SatxError(f"restart policy {name}: there is no {path} and no such installed module")
    return UserPolicy(module, function, ())


def _with_siblings(path: Path, files: dict[str, str]) -> dict[str, str]:
    """The file, and those beside it that it imports."""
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


@cache
def _compile(policy: UserPolicy) -> Any:
    with _imported(policy) as module:
        functions = {name: f for name, f in vars(module).items() if callable(f) and name[0] != "_"}
        if not callable(found := getattr(module, policy.function, None)):
            raise SatxError(unknown("function", policy.function, functions, policy.module))
        rule = getattr(found, "py_func", found)
        if not isinstance(rule, FunctionType):
            raise SatxError(f"{policy.module}:{policy.function} is not a plain function")
        file = Path(rule.__code__.co_filename)
        where = f"{file.name}:{rule.__code__.co_firstlineno}"
        if len(inspect.signature(rule).parameters) != 1:
            raise SatxError(f"{where}: a restart policy takes one argument, the search")
        _allow_helpers(rule, file.parent, set())
        try:
            # A user's slip must be an error, not a crash, so these indexes are always checked.
            return numba.njit(numba.boolean(Search._numba_type_), boundscheck=True)(rule)
        except Exception as error:
            raise SatxError(_explain(str(error), file.parent, where)) from None


@contextmanager
def _imported(policy: UserPolicy) -> Iterator[ModuleType]:
    """Import the text that was read, and not a stale copy that Python may hold."""
    names = [Path(name).stem for name, _ in policy.files]
    with tempfile.TemporaryDirectory() as folder:
        for name, text in policy.files:
            Path(folder, name).write_text(text, encoding="utf-8")
        hidden = {name: sys.modules.pop(name) for name in names if name in sys.modules}
        sys.path.insert(0, folder)
        try:
            try:
                module = importlib.import_module(policy.module)
            except Exception as error:
                frames = traceback.extract_tb(error.__traceback__)
                frame = next((f for f in frames if f.name == "<module>" and f.line), frames[-1])
                where = f"{Path(frame.filename).name}:{frame.lineno}"
                raise SatxError(f"{where}: {type(error).__name__}: {error}") from None
            yield module
        finally:
            sys.path.remove(folder)
            for name in names:
                sys.modules.pop(name, None)
            sys.modules.update(hidden)


def _allow_helpers(function: FunctionType, folder: Path, seen: set[FunctionType]) -> None:
    """The user's other functions compile too, with no decorator."""
    names = function.__code__.co_names
    used = [function.__globals__.get(name) for name in names]
    used += [vars(m).get(name) for m in used if isinstance(m, ModuleType) for name in names]
    for helper in used:
        if not isinstance(helper, FunctionType) or helper in seen:
            continue
        if Path(helper.__code__.co_filename).parent == folder:
            seen.add(helper)
            register_jitable(boundscheck=True)(helper)
            _allow_helpers(helper, folder, seen)


def _explain(report: str, folder: Path, fallback: str) -> str:
    """Numba's report runs to pages. Keep its innermost cause, and the user's line."""
    report = re.sub(r"\x1b\[[0-9;]*m", "", report)
    places = re.findall(r'File "([^"]+)", line (\d+)', report)
    own = (
        f"{Path(f).name}:{line}"
        for f, line in places
        if Path(f).resolve().parent == folder.resolve()
    )
    lines = report.rpartition("Failed in nopython mode pipeline")[2].strip().splitlines()
    cause = next((line.strip() for line in lines if not line.startswith("(step:")), "unknown cause")
    if field := re.match(r"Unknown attribute '(\w+)' of type Search", cause):
        cause = unknown("field", field[1], Search._numba_type_.kinds, "the search")
    elif cause.startswith("No conversion from") and " to bool" in cause:
        cause = "it must return True or False"
    return f"{next(own, fallback)}: the restart policy does not compile: {cause}"
