"""A fingerprint of source code, to notice when compiled kernels or stored runs are out of date."""

import hashlib
import re
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path

# Parsing every file would add a tenth of a second to each start.
_IMPORT = re.compile(r"^from (\.*)([\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)


@cache
def source_digest(module: str) -> str:
    """Hash a loaded module and all that it imports from its own package, however indirectly."""
    file = getattr(sys.modules.get(module), "__file__", None)
    found = {Path(file)} if file and Path(file).is_file() else set()
    unread = list(found)
    while unread:
        new = _imports(unread.pop()) - found
        found |= new
        unread += new
    digests = sorted(hashlib.sha256(path.read_bytes()).digest() for path in found)
    return hashlib.sha256(b"".join(digests)).hexdigest()[:16]


@cache
def _imports(path: Path) -> frozenset[Path]:
    root = Path(__file__).parents[1]
    found: set[Path] = set()
    for dots, module, names in _IMPORT.findall(path.read_bytes().decode(errors="replace")):
        parts = module.split(".")
        if dots:
            target = path.parents[len(dots) - 1].joinpath(*parts)
        elif parts[0] == root.name:
            target = root.joinpath(*parts[1:])
        else:
            continue
        for candidate in (target, *(target / name for name in re.findall(r"\w+", names))):
            found.update(_files(candidate))
    # The top-level package only forwards names.
    return frozenset(found - {root / "__init__.py"})


def _files(module: Path) -> Iterator[Path]:
    return filter(Path.is_file, (module.with_name(f"{module.name}.py"), module / "__init__.py"))
