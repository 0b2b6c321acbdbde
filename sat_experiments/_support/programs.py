"""How a config names an outside program, be it a solver or a generator."""

import logging
import os
import re
import shutil
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any, ClassVar, Self

from pydantic import PrivateAttr, ValidationInfo, field_validator, model_validator

from .errors import SatxError, unknown
from .files import matching_files
from .options import Options, as_text, folder_of, option

log = logging.getLogger(__name__)

_PLACEHOLDER = re.compile(r"\{([A-Za-z_][\w-]*)\}")


class ProgramOptions(Options):
    command: list[str] = option(..., "The program and its arguments.", min_length=1)
    parameters: dict[str, str] = option(
        {}, "Values for your own {placeholders}. Each is a column, and a list is an axis."
    )
    depends: list[str] = option(
        [], "Files, folders or patterns, such as the program behind a wrapper. A change is noticed."
    )
    _placeholders: ClassVar[tuple[str, ...]] = ()  # Those that each run fills in.
    _has_parameters: ClassVar[bool] = True
    _folder: str = PrivateAttr("")

    @field_validator("parameters", mode="before")
    @classmethod
    def _spell_values(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        return {k: v if isinstance(v, dict | list) else as_text(v) for k, v in given.items()}

    @model_validator(mode="after")
    def _check_program(self, info: ValidationInfo) -> Self:
        self._folder = os.path.abspath(folder_of(info))
        self._check_placeholders()
        self.program()
        self.dependencies()
        return self

    def _check_placeholders(self) -> None:
        known = [*self._placeholders, *self.parameters]
        for word in self.command:
            for name in set(_PLACEHOLDER.findall(re.sub(r"\$\{", "", word))) - set(known):
                if not re.search(r"\s", word):
                    raise SatxError(unknown("placeholder", name, known))
                if get_close_matches(name, known, cutoff=0.8):  # A script has braces of its own.
                    log.warning("left as it is: %s", unknown("placeholder", name, known))
        for name in self.parameters:
            if name in (*self._placeholders, *type(self).model_fields, "solver"):
                raise SatxError(f"a parameter cannot be called {name!r}, which is taken")
            if not self.uses(name):
                raise SatxError(
                    f"the parameter {name!r} is not used; put {{{name}}} in the command"
                )

    def uses(self, placeholder: str) -> bool:
        return any(f"{{{placeholder}}}" in word for word in self.command)

    def arguments(self, **values: object) -> list[str]:
        """The command, with its parameters and these placeholders filled in."""
        return [_filled(word, self.parameters | values) for word in self.command]

    def program(self) -> str:
        name = os.path.expanduser(given := self.arguments()[0])
        if found := shutil.which(os.path.join(self._folder, name) if os.sep in name else name):
            return os.path.abspath(found)
        hint = "; give each argument as an item of a list" if " " in name else ""
        raise SatxError(f"there is no program {given!r} that can be run{hint}")

    def dependencies(self) -> list[Path]:
        patterns = (_filled(pattern, self.parameters) for pattern in self.depends)
        return [file for own in patterns for file in matching_files(own, Path(self._folder))]

    def folder(self) -> str | None:
        """Arguments are relative to the config. On a cluster its folder may not exist."""
        return self._folder if os.path.isdir(self._folder) else None

    def version(self) -> str:
        """A hash of the program, of any argument that is a file, and of `depends`."""
        named = (os.path.join(self.folder() or "", word) for word in self.arguments()[1:])
        paths = filter(os.path.isfile, (self.program(), *named, *map(str, self.dependencies())))
        return files_digest(paths)

    def _settings(self) -> dict[str, Any]:
        own = {name: as_number(value) for name, value in self.parameters.items()}
        return self.model_dump(mode="json", exclude={"parameters"}) | own


def as_number(text: str) -> int | float | str:
    """The number that some text spells, or else the text."""
    if re.fullmatch(r"[-+]?(0|[1-9]\d{0,17})", text):
        return int(text)
    is_real = re.fullmatch(r"[-+]?((0|[1-9]\d*)(\.\d*)?|\.\d+)([eE][-+]?\d{1,2})?", text)
    return float(text) if is_real and len(text) < 40 else text


def _filled(word: str, values: Mapping[str, object]) -> str:
    return _PLACEHOLDER.sub(lambda found: str(values.get(found[1], found[0])), word)


def files_digest(paths: Iterable[str | Path]) -> str:
    return _digest(tuple((str(path), os.stat(path).st_ctime_ns) for path in paths))


@cache
def _digest(files: tuple[tuple[str, int], ...]) -> str:
    digest = sha256()
    for path, _ in files:
        digest.update(Path(path).read_bytes())
    return digest.hexdigest()[:16]
