"""A small file that an option names."""

import hashlib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pydantic import ValidationInfo
from pydantic_core import core_schema

from .options import folder_of
from .text import read_text


@dataclass(frozen=True)
class Attachment:
    """It is read when the option is, so workers need no access to it and edits are noticed."""

    name: str
    text: str = field(repr=False)

    def __str__(self) -> str:
        return self.name

    @property
    def sha256(self) -> str:
        return hashlib.sha256(self.text.encode()).hexdigest()

    @classmethod
    def __get_pydantic_core_schema__(cls, *_: Any) -> core_schema.CoreSchema:
        return core_schema.with_info_plain_validator_function(
            cls._read, serialization=core_schema.to_string_ser_schema()
        )

    @classmethod
    def _read(cls, value: Any, info: ValidationInfo) -> "Attachment":
        if isinstance(value, cls):
            return value
        if not isinstance(value, str | Path):
            raise ValueError("expected a file's name")
        return cls(Path(value).name, read_text(folder_of(info) / Path(value).expanduser()))
