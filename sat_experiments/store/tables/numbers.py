"""A column of numbers, in whichever way a locale spells them."""

import math
import re

import pandas as pd

from sat_experiments._support.errors import SatxError

_BLANKS = ("", "-", "--", "–", "?", "na", "n/a", "#n/a", "nan", "none", "null", "<na>")
_SPACES = "[ \u00a0\u202f'\u2019]"
_SHAPE = r">?=?\+?[\d.,]*\d[\d.,]*(?:[eE][-+]?\d+)?s?"


def is_blank(cells: pd.Series) -> pd.Series:
    return cells.str.lower().isin(_BLANKS)


def is_number(cells: pd.Series) -> pd.Series:
    return cells.str.replace(_SPACES, "", regex=True).str.fullmatch(_SHAPE)


def read_numbers(cells: pd.Series, delimiter: str, name: str) -> list[float]:
    """The cells are indexed by line. A blank is NaN, and `>5000` or `5000s` is 5000."""
    cleaned = cells.mask(is_blank(cells), "").str.replace(_SPACES, "", regex=True)
    cleaned = cleaned.str.replace(r"^>=?|(?<=\d)s$", "", regex=True)
    point = _decimal_mark(cleaned, delimiter, name)
    group = "," if point == "." else "."
    grouped = rf"\d{{1,3}}(?:{re.escape(group)}\d{{2,3}})*{re.escape(group)}\d{{3}}"
    form = re.compile(
        rf"\+?(?:{grouped}|\d+|(?={re.escape(point)}\d))(?:{re.escape(point)}\d*)?(?:[eE][-+]?\d+)?"
    )
    values = []
    for (line, text), given in zip(cleaned.items(), cells, strict=True):
        plain = text.replace(group, "").replace(point, ".")
        value = float(plain) if form.fullmatch(text) else math.nan
        if text and not math.isfinite(value):
            raise SatxError(
                f"{name}:{line}: {given!r} is no {cells.name}: expected a number, 0 or more"
            )
        values.append(value)
    return values


def _decimal_mark(cells: pd.Series, delimiter: str, name: str) -> str:
    """Any one cell may settle it for the column. In 1,234 alone, the comma could be either."""
    unsure = {}
    for line, text in cells.items():
        if not (marks := re.findall("[.,]", text)):
            continue
        if len(marks) > 1 and len(set(marks)) == 1:
            return "." if marks[0] == "," else ","
        if not re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", text):
            return str(marks[-1])
        unsure[marks[0]] = f"{name}:{line}: {text!r}"
    usual = "," if delimiter == ";" else "."
    for mark in unsure.keys() - {usual}:
        raise SatxError(
            f"{unsure[mark]} could be a decimal or a thousand; save the numbers without separators"
        )
    return usual
