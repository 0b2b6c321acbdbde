"""How wide text is, and wrapping it so that nothing is cut."""

import re
from functools import lru_cache

import matplotlib
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from .formats import one_line


def inches(text: str, size: float | None = None) -> float:
    """The width of its longest line."""
    size = size or matplotlib.rcParams["font.size"]
    return max(sum(map(_em, line)) for line in text.split("\n")) * size / 72


@lru_cache(maxsize=4096)
def _em(character: str) -> float:
    def points(text: str) -> float:
        font = FontProperties(size=100)
        return float(text_to_path.get_text_width_height_descent(text, font, False)[0])

    return (points(f"|{character}|") - points("||")) / 100


def wrapped(text: object, width: float, size: float | None = None) -> str:
    """Lines of at most so many inches. They break at spaces, else at marks, else anywhere."""
    lines = [""]
    for piece in _pieces(one_line(text), width, size):
        if lines[-1] and inches((lines[-1] + piece).rstrip(), size) > width:
            lines.append("")
        lines[-1] += piece
    return "\n".join(line.rstrip() for line in lines)


def _pieces(text: str, width: float, size: float | None, level: int = 0) -> list[str]:
    breaks = (r"(?<= )", r"(?<=,)|(?=\[)", r"(?<=[=_/.-])", "")
    if level == len(breaks) or inches(text.rstrip(), size) <= width:
        return [text]
    parts = filter(None, re.split(breaks[level], text))
    return [piece for part in parts for piece in _pieces(part, width, size, level + 1)]
