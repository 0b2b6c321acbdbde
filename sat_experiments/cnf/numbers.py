"""Reading lines of integers quickly, as DIMACS formulas, proofs and models all need."""

import re

import numpy as np
from numpy.typing import NDArray

from sat_experiments._support.errors import SatxError

from .formula import MAX_VARIABLES, highest_variable

_LITERAL = re.compile(r"[-+]?[0-9]+")


def read_numbers(text: str, name: str, first_line: int) -> NDArray[np.int32]:
    """The literals and zeros in some text, which starts on that line of that file."""
    if not text or text.isspace():
        return np.empty(0, np.int32)
    numbers = _plain_numbers(text)
    return _careful_numbers(text, name, first_line) if numbers is None else numbers


def _plain_numbers(text: str) -> NDArray[np.int32] | None:
    """None if the text holds anything that needs a closer look."""
    data = f" {text} ".encode()
    if data.translate(None, b"0123456789- \t\n"):
        return None
    characters = np.frombuffer(data, np.uint8)
    signs = np.flatnonzero(characters == ord("-"))
    if (characters[signs - 1] > ord(" ")).any() or (characters[signs + 1] < ord("0")).any():
        return None
    numbers = np.fromstring(data, np.int64, sep=" ")  # A number that overflows is clamped.
    return numbers.astype(np.int32) if highest_variable(numbers) <= MAX_VARIABLES else None


def _careful_numbers(text: str, name: str, first_line: int) -> NDArray[np.int32]:
    """The slow way, which can name the word at fault."""
    numbers = []
    for line_number, line in enumerate(text.split("\n"), first_line):
        for word in line.split():
            if not _LITERAL.fullmatch(word):
                cause = _other_format(line) or f"expected a literal, found {word[:40]!r}"
                raise SatxError(f"{name}:{line_number}: {cause}")
            if len(word) > 30 or abs(int(word)) > MAX_VARIABLES:
                cause = f"{word[:40]} is past the limit of {MAX_VARIABLES:,} variables"
                raise SatxError(f"{name}:{line_number}: {cause}")
            numbers.append(int(word))
    return np.array(numbers, np.int32)


_OTHER_FORMATS = {
    r"<(!doctype|html|\?xml|head|body|!--)": "a web page; download the raw file",
    r"version https://git-lfs": "a Git LFS pointer; fetch the real file",
    r"[ae]( +\d+)+ +0$": "a quantified formula (QBF), not CNF",
    r"e +\d+ +\d+$": "a graph, not CNF; see `satx generate coloring --graph`",
    r"h( +-?\d+)+$": "MaxSAT (wcnf), not CNF",
    r"x *-?\d+( +-?\d+)* +0$": "an XOR clause, which plain CNF does not have",
    r".*[\0\ufffd]": "binary data, or text in an unknown encoding",
}


def _other_format(line: str) -> str | None:
    for pattern, kind in _OTHER_FORMATS.items():
        if re.match(pattern, line[:2000].strip(), re.IGNORECASE):
            return f"this is {kind}"
    return None
