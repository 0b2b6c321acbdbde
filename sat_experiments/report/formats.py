"""Numbers and tables as text. Whatever the format, a user's words stay words."""

import math
import re

import pandas as pd

from sat_experiments.analysis.bootstrap import Estimate

_LATEX = {character: f"\\{character}" for character in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",  # After a line break it would open an argument.
    "*": "{*}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    '"': r"{\ttfamily\char34}",  # The default text font has no straight one.
    "×": r"$\times$",
    "≥": r"$\ge$",
    "∞": r"$\infty$",
    "–": "--",
    "†": r"\dag{}",
    "‡": r"\ddag{}",
    "α": r"$\alpha$",
    "β": r"$\beta$",
    "ξ": r"$\xi$",
}


def number(value: float | None) -> str:
    """Three significant digits, with no exponent in the everyday range."""
    if value is None or pd.isna(value):
        return "–"
    if math.isinf(value):
        return "∞" if value > 0 else "-∞"
    if 1000 <= abs(value) < 1e9 or (float(value).is_integer() and abs(value) < 1000):
        return f"{value:,.0f}"
    return f"{value:#.3g}".rstrip(".")


def interval(estimate: Estimate) -> str:
    """Such as `1.20 (1.05–1.41)`. The notes below say what its marks mean."""
    marks = "†" * bool(estimate.censored) + "‡" * estimate.timed_apart
    text = number(estimate.value) + marks * (not math.isnan(estimate.value))
    if math.isnan(estimate.low):
        return text
    dash = "–" if estimate.low >= 0 else " to "
    return f"{text} ({number(estimate.low)}{dash}{number(estimate.high)})"


def with_ends(name: str, estimate: Estimate) -> dict[str, float]:
    return {name: estimate.value, f"{name}_low": estimate.low, f"{name}_high": estimate.high}


DAGGER_NOTE = "† counts unfinished runs at their limit; the interval allows for any higher cost."
APART_NOTE = (
    "‡ compares runs that were not timed together, so it may only show the machine's speed."
)


def notes_on(text: str) -> str:
    """What the marks in it mean."""
    return " ".join(note for note in (DAGGER_NOTE, APART_NOTE) if note[0] in text)


def count(many: object, noun: str) -> str:
    return f"{many} {noun}" + "s" * (str(many) != "1")


def one_line(value: object) -> str:
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", str(value))


def cells(table: pd.DataFrame) -> list[list[str]]:
    """The header and the rows, as they are shown."""

    def shown(value: object) -> str:
        if isinstance(value, Estimate):
            return interval(value)
        if isinstance(value, int | float) and not isinstance(value, bool):
            return number(value)
        return "–" if value is None or value is pd.NA else one_line(value)

    return [list(map(shown, row)) for row in (table.columns, *table.astype(object).to_numpy())]


def as_aligned(table: pd.DataFrame) -> str:
    rows = cells(table)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def markdown_text(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>|$&~])", r"\\\1", one_line(text))


def as_markdown(table: pd.DataFrame) -> str:
    header, *rows = [list(map(markdown_text, row)) for row in cells(table)]
    return "".join(f"| {' | '.join(row)} |\n" for row in (header, ["---"] * len(header), *rows))


def _latex_text(text: str) -> str:
    # TeX would join two dashes, two commas or two curly quotes into one sign.
    pieces = re.split(r"(?<=[-–])(?=[-–])|(?<=,)(?=,)|(?<=[‘’!?])(?=[‘’])", text)  # noqa: RUF001
    return "{}".join(piece.translate(str.maketrans(_LATEX)) for piece in pieces)


def as_latex(table: pd.DataFrame) -> str:
    """It needs the booktabs package."""
    header, *rows = [" & ".join(map(_latex_text, row)) + r" \\" for row in cells(table)]
    words = (any(isinstance(value, str) for value in column) for _, column in table.items())
    start = rf"\begin{{tabular}}{{{''.join('l' if own else 'r' for own in words)}}}"
    return "\n".join(
        [start, r"\toprule", header, r"\midrule", *rows, r"\bottomrule", "\\end{tabular}\n"]
    )


def as_csv(table: pd.DataFrame) -> str:
    """An estimate becomes four columns. Text that a spreadsheet would run gets an apostrophe."""

    def inert(value: object) -> object:
        return (
            f"'{value}"
            if isinstance(value, str) and re.match(r"\s*[=+\-@]|[\t\r]", value)
            else value
        )

    columns = {}
    for name, values in table.items():
        if values.dtype == object and any(isinstance(value, Estimate) for value in values):
            apart = any(getattr(value, "timed_apart", False) for value in values)
            for end in ("value", "low", "high", "censored", *["timed_apart"] * apart):
                heading = name if end == "value" else f"{name} {end}"
                columns[inert(heading)] = values.map(lambda item, end=end: getattr(item, end, None))
        else:
            columns[inert(name)] = (
                values if pd.api.types.is_numeric_dtype(values) else values.map(inert)
            )
    return str(pd.DataFrame(columns).to_csv(index=False, lineterminator="\n"))
