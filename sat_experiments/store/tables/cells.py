"""From a file's text to named columns of text."""

import csv
import io
import re
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from itertools import pairwise

import pandas as pd

from sat_experiments._support.errors import SatxError

from .words import key, without_unit

Rows = list[tuple[int, list[str]]]  # Each with its line.

_HEADER_WITHIN = 30  # Rows.


@dataclass(frozen=True)
class Cells:
    frame: pd.DataFrame  # Indexed by line. Its columns have the headings as written.
    delimiter: str
    kind: str = "a table"


def read_cells(text: str, name: str, known: Collection[str] = ()) -> Cells:
    """The header is the first row with a `known` heading, or else the first full one."""
    text = text.rstrip("\x1a")
    if re.match(r"(\s*%.*\n)*\s*@relation", text, re.IGNORECASE):
        return _arff(text, name)
    start = "\n".join(text.split("\n", 200)[:200])
    delimiter = max(",;\t| ", key=lambda mark: _likeness(_rows(start, mark, name), known))
    rows = _rows(text, delimiter, name)
    firsts = [key(next(filter(None, cells))) for _, cells in rows[:_HEADER_WITHIN]]
    for top in range(len(firsts) - 2):
        if firsts[top : top + 2] == ["tool", "run_set"]:
            return _benchexec(rows[top:], delimiter, name)
    if (at := _header_row(rows, known)) is None:
        raise SatxError(f"{name}: found no header row with two columns or more")
    return Cells(_frame(rows[at][1], rows[at + 1 :], name), delimiter)


def _rows(text: str, delimiter: str, name: str, quote: str = '"') -> Rows:
    lines = io.StringIO(text)
    reader = csv.reader(
        lines, delimiter=delimiter, quotechar=quote, skipinitialspace=delimiter != "\t"
    )
    try:
        rows = [(reader.line_num, [cell.strip() for cell in cells]) for cells in reader]
    except csv.Error as error:
        raise SatxError(f"{name}:{reader.line_num}: {error}") from None
    return [(line, cells) for line, cells in rows if any(cells) and cells[0][:3] != "```"]


def _width(cells: list[str]) -> int:
    return max(place for place, cell in enumerate(cells, 1) if cell)


def _known(cells: list[str], known: Collection[str]) -> int:
    return sum(key(cell) in known or without_unit(key(cell))[0] in known for cell in cells)


def _header_row(rows: Rows, known: Collection[str]) -> int | None:
    wide = [at for at, (_, c) in enumerate(rows[:_HEADER_WITHIN]) if sum(map(bool, c)) > 1]
    if not wide:
        return None
    usual = Counter(_width(cells) for _, cells in rows[wide[0] :]).most_common(1)[0][0]
    named = [at for at in wide if _known(rows[at][1], known)]
    full = [at for at in wide if _width(rows[at][1]) >= usual]
    return next(iter([at for at in named if at in full] or named or full), None)


def _likeness(rows: Rows, known: Collection[str]) -> tuple[bool, float, int, int]:
    """The right delimiter gives a header, and rows of the header's length."""
    if (at := _header_row(rows, known)) is None:
        return False, 0, 0, 0
    header, below = rows[at][1], rows[at + 1 :]
    even = sum(len(cells) == len(header) for _, cells in below) / max(1, len(below))
    return _known(header, known) > 0, round(even, 1), _known(header, known), -at


def _frame(header: list[str], rows: Rows, name: str) -> pd.DataFrame:
    keys, records = list(map(key, header)), {}
    if twice := [own for own, count in Counter(keys).items() if own and count > 1]:
        raise SatxError(f"{name}: the header has {twice[0]!r} twice")
    for line, cells in rows:
        if any(cells[len(header) :]):
            raise SatxError(f"{name}:{line}: more cells than the header has; quote decimal commas")
        if key(cells[0]) != keys[0] or list(map(key, cells)) != keys:  # Joined files repeat it.
            records[line] = (cells + [""] * len(header))[: len(header)]
    if not records:
        raise SatxError(f"{name}: there are no rows below the header")
    headings = [heading or f"column {place}" for place, heading in enumerate(header, 1)]
    frame = pd.DataFrame(list(records.values()), list(records), headings, dtype=object)
    return frame.loc[:, frame.ne("").any().to_numpy() | list(map(bool, header))].copy()


def _arff(text: str, name: str) -> Cells:
    header = re.findall(r"""(?im)^\s*@attribute\s+['"]?([^\s'"]+)""", text)
    data = re.sub(r"(?m)^[^\S\n]*[@%].*", "", text)
    rows = _rows(data, ",", name, '"' if '"' in data and "'" not in data else "'")
    return Cells(_frame(header, rows, name), ",", "an ARFF file")


def _benchexec(rows: Rows, delimiter: str, name: str) -> Cells:
    """Three header rows: tool, run set and column. Each run set's columns start at `status`."""
    (_, tools), (_, sets), (_, titles) = rows[:3]
    starts = [place for place, title in enumerate(titles) if key(title) == "status"]
    if not starts or starts[-1] >= min(len(tools), len(sets)):
        raise SatxError(f"{name}:{rows[2][0]}: this BenchExec table has no 'status' column")
    names = [sets[at] for at in starts]
    if len(set(names)) < len(names) or not all(names):
        names = [f"{tools[at]} {sets[at]}".strip() for at in starts]
    frames = []
    for index, (start, end) in enumerate(pairwise([*starts, len(titles)])):
        solver = names[index] + f" ({index + 1})" * (names.count(names[index]) > 1)
        own = [
            (line, [" ".join(filter(None, cells[: starts[0]])), solver, *cells[start:end]])
            for line, cells in rows[3:]
            if any(cells[start : start + 1])
        ]
        frames += [_frame(["instance", "solver", *titles[start:end]], own, name)] if own else []
    if not frames:
        raise SatxError(f"{name}: there are no rows below the header")
    return Cells(pd.concat(frames).fillna(""), delimiter, "a BenchExec table")
