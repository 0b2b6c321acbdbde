"""Trace files: the signals of every conflict, and whether a restart followed it.

A trace is gzip. Inside are one line of JSON, and then blocks. A block is its number of conflicts
(uint32) and a row of int32 for each, little-endian, transposed byte by byte so that it packs well.
"""

import json
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

from .._errors import SatxError
from .._files import replacing
from .._text import PathLike, open_unpacked

FORMAT, VERSION = "satx trace", 1
COLUMNS = ("conflict_level", "backtrack_level", "length", "trail", "lbd", "restart")
BLOCK = 1 << 15


class TraceWriter:
    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        # Signals hardly repeat, so looking for runs alone packs as well, and faster.
        self._gzip = zlib.compressobj(1, wbits=31, strategy=zlib.Z_RLE)

    def write_bytes(self, data: bytes) -> None:
        self._file.write(self._gzip.compress(data))

    def finish(self) -> None:
        self._file.write(self._gzip.flush())

    def write(self, rows: NDArray[np.int32]) -> None:
        """Write whole rows, given end to end."""
        planes = rows.astype("<i4").view(np.uint8).reshape(-1, 4 * len(COLUMNS))
        self.write_bytes(len(planes).to_bytes(4, "little") + planes.T.tobytes())


@contextmanager
def writing_trace(path: PathLike, about: dict[str, Any]) -> Iterator[TraceWriter]:
    with replacing(path) as file:
        writer = TraceWriter(file)
        header = {"format": FORMAT, "version": VERSION, "columns": COLUMNS, "about": about}
        writer.write_bytes(json.dumps(header).encode() + b"\n")
        yield writer
        writer.finish()


@dataclass(frozen=True)
class Trace:
    about: dict[str, Any]
    columns: dict[str, NDArray[np.int32]]  # Element i belongs to conflict i + 1.


def read_trace(path: PathLike) -> Trace:
    """Read what `solve(trace=...)` wrote."""
    with open_unpacked(path) as file:
        try:
            header = json.loads(file.readline(1 << 20))
            known, newer = header["format"] == FORMAT, header["version"] > VERSION
        except (ValueError, KeyError, TypeError):
            known = newer = False
        if not known:
            raise SatxError(f"{path}: this is not a trace; `satx solve --trace` writes one")
        if newer:
            raise SatxError(f"{path}: a newer satx wrote this trace; upgrade satx")
        width = len(COLUMNS)
        blocks = [np.empty((0, width), np.int32)]
        while start := file.read(4):
            count = int.from_bytes(start, "little")
            data = file.read(4 * width * min(count, BLOCK))
            if len(data) != 4 * width * count:
                raise SatxError(f"{path}: the trace is cut short")
            planes = np.frombuffer(data, np.uint8).reshape(4 * width, count)
            blocks.append(planes.T.copy().view("<i4"))
    return Trace(header.get("about", {}), dict(zip(COLUMNS, np.concatenate(blocks).T, strict=True)))
