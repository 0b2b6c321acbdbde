"""How a config names a program, and which files make it the program that it is."""

import os
import shutil
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any, Self

from pydantic import PrivateAttr, ValidationInfo, model_validator

from sat_experiments._support.errors import SatxError
from sat_experiments._support.files import matching_files
from sat_experiments._support.options import folder_of, option

from ..interface import SolverOptions


class CommandOptions(SolverOptions):
    command: list[str] = option(
        ...,
        "The program and its arguments. {instance} and {seed} are filled in, and so are "
        "{model} and {proof}: files for it to write.",
        min_length=1,
    )
    depends: list[str] = option(
        [], "Files, folders or patterns, such as the program behind a wrapper. A change is noticed."
    )
    _folder: str = PrivateAttr("")

    @model_validator(mode="after")
    def _check(self, info: ValidationInfo) -> Self:
        self._folder = os.path.abspath(folder_of(info))
        self.program()
        self.dependencies()
        return self

    def program(self) -> str:
        name = os.path.expanduser(self.command[0])
        if found := shutil.which(os.path.join(self._folder, name) if os.sep in name else name):
            return os.path.abspath(found)
        hint = "; give each argument as an item of a list" if " " in name else ""
        raise SatxError(f"there is no program {self.command[0]!r} that can be run{hint}")

    def dependencies(self) -> list[Path]:
        return [file for name in self.depends for file in matching_files(name, Path(self._folder))]

    def _identity(self) -> dict[str, Any]:
        return {"shuffle": self.shuffle, "command": self.command}

    def folder(self) -> str | None:
        """Arguments are relative to the config. On a cluster its folder may not exist."""
        return self._folder if os.path.isdir(self._folder) else None

    def uses(self, placeholder: str) -> bool:
        return any(f"{{{placeholder}}}" in argument for argument in self.command)


def version(options: CommandOptions) -> str:
    """A hash of the program, of any argument that is a file, such as a script, and of `depends`."""
    named = (os.path.join(options.folder() or "", word) for word in options.command[1:])
    paths = filter(os.path.isfile, (options.program(), *named, *map(str, options.dependencies())))
    return _digest(tuple((path, os.stat(path).st_ctime_ns) for path in paths))


@cache
def _digest(files: tuple[tuple[str, int], ...]) -> str:
    return sha256(b"".join(Path(path).read_bytes() for path, _ in files)).hexdigest()[:16]
