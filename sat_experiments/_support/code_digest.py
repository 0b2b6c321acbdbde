"""A fingerprint of source code, to notice when compiled kernels or stored runs are out of date."""

import hashlib
import re
import sys
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

_ROOT = Path(__file__).parents[1]
# Parsing every file would add a tenth of a second to each start.
_IMPORT = re.compile(r"^from (\.*)([\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)


@cache
def source_digest(module: str, ours: bool = True) -> str:
    """Hash a loaded module and all that it imports from its own package, however indirectly.

    satx's files count too, unless `ours` is false.
    """
    file = getattr(sys.modules.get(module), "__file__", None)
    found = {Path(file)} if file and Path(file).is_file() else set()
    unread = list(found)
    while unread:
        new = {p for p in _imports(unread.pop()) - found if ours or not p.is_relative_to(_ROOT)}
        found |= new
        unread += new
    return _digest(found)


@cache
def solvers_digest() -> str:
    """Hash all that could change the search, or the speed, of one of our solvers."""
    parts = ("solvers/**/*.py", "_jit/*.py", "cnf/shuffle.py", "_support/seeds.py")
    return _digest(path for pattern in parts for path in _ROOT.glob(pattern))


@cache
def package_digest(*packages: str) -> str:
    return _digest(path for package in packages for path in _ROOT.glob(f"{package}/**/*.py"))


def _digest(files: Iterable[Path]) -> str:
    digests = sorted(hashlib.sha256(path.read_bytes()).digest() for path in files)
    return hashlib.sha256(b"".join(digests)).hexdigest()[:16]


@cache
def _imports(path: Path) -> frozenset[Path]:
    found: set[Path] = set()
    for dots, module, names in _IMPORT.findall(path.read_bytes().decode(errors="replace")):
        parts = module.split(".")
        if dots:
            target = path.parents[len(dots) - 1].joinpath(*parts)
        elif parts[0] == _ROOT.name:
            target = _ROOT.joinpath(*parts[1:])
        else:
            continue
        for candidate in (target, *(target / name for name in re.findall(r"\w+", names))):
            found.update(_files(candidate))
    # The top-level package only forwards names.
    return frozenset(found - {_ROOT / "__init__.py"})


def _files(module: Path) -> Iterator[Path]:
    return filter(Path.is_file, (module.with_name(f"{module.name}.py"), module / "__init__.py"))
