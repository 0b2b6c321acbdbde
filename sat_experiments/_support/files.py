"""Finding files, and writing them so that a failure never leaves half of one."""

import glob
import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from .errors import SatxError


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """Open a file for writing. It takes the place of `path` only once it is whole."""
    try:
        if Path(path).exists() and not Path(path).is_file():  # A pipe or a device, say.
            with Path(path).open("wb") as file:
                yield file
            return
        target = Path(path).resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        # Hosts that share a folder can have the same process ids.
        partial = target.with_name(f".{target.name}.{secrets.token_hex(6)}.part")
        try:
            with partial.open("wb") as file:
                yield file
            partial.replace(target)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise SatxError(f"cannot write {os.fspath(path)}: {error.strerror or error}") from None


def write_text(path: str | os.PathLike[str], text: str) -> None:
    with replacing(path) as file:
        file.write(text.encode())


def matching_files(pattern: str, folder: Path) -> list[Path]:
    """A file, those that match a pattern, or those below a folder but for the hidden ones."""
    pattern = os.path.expanduser(pattern)
    if os.path.isfile(folder / pattern):  # A real file's name may have brackets in it.
        return [folder / pattern]
    wanted = f"{glob.escape(pattern)}/**" if os.path.isdir(folder / pattern) else pattern
    names = sorted(glob.glob(wanted, root_dir=folder, recursive=True))
    if not (files := [folder / name for name in names if (folder / name).is_file()]):
        raise SatxError(f"no file matches {pattern!r} in {folder.resolve()}")
    return files
