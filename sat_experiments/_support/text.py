"""Opening users' text files, whatever their compression, encoding and line ends."""

import bz2
import codecs
import gzip
import io
import lzma
import math
import os
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO, Any

from .errors import SatxError

PathLike = str | os.PathLike[str]
MAX_LINE = 256 << 20

_UNPACKERS: dict[bytes, Callable[..., Any]] = {
    b"\x1f\x8b": gzip.open,
    b"BZh": bz2.open,
    b"\xfd7zXZ\0": lzma.open,
    b"\x5d\0\0": lzma.open,
}
_UNREADABLE = {b"PK\3\4": "zip", b"\x28\xb5\x2f\xfd": "zstd", b"7z\xbc\xaf": "7z"}
# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_ENCODINGS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def display_name(path: PathLike) -> str:
    return "standard input" if path == "-" else os.fspath(path)


@contextmanager
def open_unpacked(path: PathLike) -> Iterator[io.BufferedReader]:
    """Open a file, or standard input for "-". The content tells the format, not the suffix."""
    name = display_name(path)
    try:
        with ExitStack() as stack:
            raw: Any = (
                sys.stdin.buffer if path == "-" else stack.enter_context(Path(path).open("rb"))
            )
            if not hasattr(raw, "peek"):
                raw = io.BufferedReader(raw)
            start = raw.peek(8)
            for magic, kind in _UNREADABLE.items():
                if start.startswith(magic):
                    raise SatxError(f"{name}: this is a {kind} archive; unpack it first")
            for magic, unpack in _UNPACKERS.items():
                if start.startswith(magic):
                    raw = stack.enter_context(unpack(raw))
            yield raw
    except EOFError:
        raise SatxError(f"{name}: the archive is cut short") from None
    except (lzma.LZMAError, zlib.error, gzip.BadGzipFile) as error:
        raise SatxError(f"{name}: the archive is damaged ({error})") from None
    except UnicodeError as error:
        raise SatxError(f"{name}: cannot decode the text ({error}); save it as UTF-8") from None
    except OSError as error:
        raise SatxError(f"{name}: {error.strerror or error}") from None


@contextmanager
def open_text(path: PathLike, errors: str = "replace") -> Iterator[IO[str]]:
    with open_unpacked(path) as raw, as_text_file(raw, errors) as text:
        yield text


@contextmanager
def as_text_file(raw: io.BufferedReader, errors: str = "replace") -> Iterator[IO[str]]:
    text = io.TextIOWrapper(raw, _encoding(raw.peek(4)[:4]), errors)
    try:
        yield text
    finally:
        text.detach()  # Or it would close standard input.


def whole_lines(file: IO[str], name: str, limit: float = math.inf) -> Iterator[str]:
    """A large file, about a megabyte of whole lines at a time."""
    total = 0
    while chunk := file.read(1 << 20):
        rest = file.readline(MAX_LINE)
        if len(rest) == MAX_LINE:
            raise SatxError(f"{name}: a line is past the limit of {MAX_LINE >> 20} MiB")
        if (total := total + len(chunk) + len(rest)) > limit:
            raise SatxError(f"{name}: it unpacks past the limit of {limit / 2**30:g} GiB")
        yield chunk + rest


def read_text(path: PathLike, limit: int = 256 << 20, errors: str = "replace") -> str:
    """The whole of a file that should be small."""
    with open_text(path, errors) as file:
        text = file.read(limit + 1)
    if len(text) > limit:
        raise SatxError(f"{display_name(path)}: past the limit of {limit >> 20} MiB for this file")
    return text


def _encoding(start: bytes) -> str:
    for mark, encoding in _ENCODINGS.items():
        if start.startswith(mark):
            return encoding
    zeros = [byte == 0 for byte in start]
    if zeros == [False, True, False, True]:
        return "utf-16-le"
    if zeros == [True, False, True, False]:
        return "utf-16-be"
    return "utf-8-sig"
