"""Reading YAML, and knowing the line of every value.

Every scalar stays text until an option's declared type reads it. So a label `no` is not False,
and `1e5` is a number wherever one is expected.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from sat_experiments._support.errors import SatxError
from sat_experiments._support.options import Keys, OptionError
from sat_experiments._support.text import PathLike, read_text

MAX_BYTES = 1 << 20
MAX_VALUES = 200_000  # After aliases are expanded.
MAX_DEPTH = 32


@dataclass
class Document:
    name: str
    folder: Path
    data: Any = None
    lines: dict[Keys, int] = field(default_factory=dict)

    def error(self, keys: Keys, message: str) -> SatxError:
        while keys and keys not in self.lines:
            keys = keys[:-1]
        line = f":{self.lines[keys]}" if keys in self.lines else ""
        return SatxError(f"{self.name}{line}: {message}")

    @contextmanager
    def at(self, *keys: str | int) -> Iterator[None]:
        """Give any mistake found in this block the file and line of `keys`."""
        try:
            yield
        except SatxError as error:
            further = error.keys if isinstance(error, OptionError) else ()
            raise self.error((*keys, *further), str(error)) from None

    def promote(self, *keys: str) -> None:
        """Let the mapping at `keys` replace the top-level entries of the same names."""
        values = self.data
        for key in keys:
            values = values[key]
        self.data = {**self.data, **values}
        depth = len(keys)
        self.lines = {
            at: line for at, line in self.lines.items() if not at or at[0] not in values
        } | {
            at[depth:]: line for at, line in self.lines.items() if at[:depth] == keys and at[depth:]
        }


def read_document(path: PathLike) -> Document:
    document = Document(str(path), Path(path).parent)
    text = read_text(path, MAX_BYTES, errors="strict").rstrip("\x1a")
    try:
        root = yaml.compose(text, yaml.SafeLoader)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        hint = "; indent with spaces" if "'\\t'" in str(error.problem) else ""
        if re.search(r"\{\w+\}", "".join(text.split("\n")[line - 1 : line])):
            hint = hint or '; an argument with a placeholder needs quotes, as "--seed={seed}"'
        raise SatxError(f"{path}:{line}: this is not valid YAML: {error.problem}{hint}") from None
    except (yaml.YAMLError, ValueError, OverflowError) as error:
        raise SatxError(f"{path}: this is not valid YAML: {str(error).splitlines()[0]}") from None
    except RecursionError:
        raise SatxError(f"{path}: nested past the limit of {MAX_DEPTH} levels") from None
    if root is None:
        raise SatxError(f"{path}: the file is empty")
    document.data = _Builder(document).build(root, ())
    return document


class _Builder:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.values = 0

    def error(self, node: yaml.Node, message: str) -> SatxError:
        return SatxError(f"{self.document.name}:{node.start_mark.line + 1}: {message}")

    def build(self, node: yaml.Node, keys: Keys, depth: int = 0) -> Any:
        self.values += 1
        if self.values > MAX_VALUES:
            raise self.error(node, f"the file expands past the limit of {MAX_VALUES:,} values")
        if depth > MAX_DEPTH:
            raise self.error(node, f"nested past the limit of {MAX_DEPTH} levels")
        self.document.lines.setdefault(keys, node.start_mark.line + 1)
        if isinstance(node, yaml.ScalarNode):
            return None if node.tag.endswith(":null") else self.text(node)
        if isinstance(node, yaml.SequenceNode):
            return [self.build(item, (*keys, i), depth + 1) for i, item in enumerate(node.value)]
        merged: dict[str, Any] = {}
        own: dict[str, Any] = {}
        for key, value in node.value:
            if not isinstance(key, yaml.ScalarNode):
                raise self.error(key, "a key must be plain text; put a {placeholder} in quotes")
            if key.tag.endswith(":merge"):
                others = self.build(value, (*keys, "<<"), depth + 1)
                for other in others if isinstance(others, list) else [others]:
                    if not isinstance(other, dict):
                        raise self.error(value, "only a mapping can be merged")
                    merged = other | merged
                continue
            if (name := self.text(key)) in own:
                first = self.document.lines[*keys, name]
                raise self.error(key, f"{name!r} is given twice; the first is on line {first}")
            self.document.lines[*keys, name] = key.start_mark.line + 1
            own[name] = self.build(value, (*keys, name), depth + 1)
        return merged | own

    def text(self, node: yaml.ScalarNode) -> str:
        text = str(node.value)
        if any(character == "\0" or "\ud800" <= character <= "\udfff" for character in text):
            raise self.error(node, "the text holds an escape that is no character")
        return text
