"""Reading what a program prints as it prints it, in bounded memory."""

import re
from collections.abc import Mapping
from typing import Any

from sat_experiments._support.programs import as_number

from ..interface import COUNTERS

_ANSWER = re.compile(rb"\n(?:s +)?((?:UN)?SATISFIABLE)[ \t\r]*(?=\n)")
_UNKNOWN = re.compile(rb"\n(?:[sc] +)?(?:UNKNOWN|INDETERMINATE)[ \t\r]*(?=\n)")
_VALUES = re.compile(rb"\n(v[ \t].*)")
_COUNTER = re.compile(
    rb"\n(?:c +(?:o +)?)?(%s) *: *(\d{1,15}(?:\.\d+)?)([KMG]?)(?!\S)" % "|".join(COUNTERS).encode()
)
_FACTORS = {b"": 1, b"K": 10**3, b"M": 10**6, b"G": 10**9}
_CADICAL_STATISTICS = b"\nc --- [ statistics ] "
_LEFT_OUT = re.compile(r"^\[[\d,]+ bytes left out\]\n", re.MULTILINE)
_STANDARD_ERROR = "[standard error]\n"


class Stream:
    """Keeps the start and the end of a stream, and hands whole lines to `read_lines`."""

    def __init__(
        self, start: int, end: int, longest_line: int, patterns: Mapping[str, str]
    ) -> None:
        self.measures: dict[str, Any] = {}
        self._patterns = patterns
        self._room, self._longest_line = (start, end), longest_line
        self._start = self._end = b""
        self._total = 0
        self._line = bytearray()

    def feed(self, data: bytes) -> None:
        """No data marks the end."""
        self._total += len(data)
        wanted = self._room[0] - len(self._start)
        self._start += data[:wanted]
        self._end = (self._end + data[wanted:][-self._room[1] :])[-self._room[1] :]
        whole, newline, rest = (data or b"\n").rpartition(b"\n")
        if newline:
            self.read_lines(b"\n" + self._line + whole + b"\n")
            self._line.clear()
        self._line += rest[: self._longest_line - len(self._line)]

    def read_lines(self, lines: bytes) -> None:
        """Each has a newline on both sides, which patterns find faster than a line's start."""
        self.measures |= _last_matches(self._patterns, lines)

    def text(self) -> str:
        start, end = self._start, self._end
        if len(start) + len(end) < self._total:
            start = start[: start.rfind(b"\n") + 1] or start
            end = end[end.find(b"\n", 0, -1) + 1 :]
            gap = f"[{self._total - len(start) - len(end):,} bytes left out]\n"
            start = start.removesuffix(b"\n") + b"\n" + gap.encode()
        text = (start + end).decode(errors="replace")
        return text.removesuffix("\n") + "\n" if text else ""


class Output(Stream):
    """Standard output, which alone has the answer, the model and the counters."""

    def __init__(self, variables: int, patterns: Mapping[str, str]) -> None:
        self._model_room = 32 * variables + (1 << 20)
        super().__init__(2048, 8192, self._model_room, patterns)
        self.answers: set[str] = set()
        self.gave_up = False
        self.values = bytearray()
        self.counters: dict[str, int] = {}

    def read_lines(self, lines: bytes) -> None:
        super().read_lines(lines)
        if b"SATISFIABLE" in lines:
            self.answers |= {"UNSAT" if b"UN" in a else "SAT" for a in _ANSWER.findall(lines)}
        if b"UNKNOWN" in lines or b"INDETERMINATE" in lines:
            self.gave_up |= bool(_UNKNOWN.search(lines))
        if len(self.values) < self._model_room:
            self.values += b"".join(line + b"\n" for line in _VALUES.findall(lines))
        if _CADICAL_STATISTICS in lines:  # It leaves out those that are 0.
            self.counters = dict.fromkeys(COUNTERS, 0)
        for name, number, suffix in _COUNTER.findall(lines) if b":" in lines else ():
            self.counters[name.decode()] = min(2**62, round(float(number) * _FACTORS[suffix]))


class Errors(Stream):
    def __init__(self, patterns: Mapping[str, str]) -> None:
        super().__init__(1024, 3072, 1 << 16, patterns)


def as_log(output: Output, errors: Errors) -> str:
    said = errors.text()
    return output.text() + (said and _STANDARD_ERROR + said)


def measures_in_log(patterns: Mapping[str, str], log: str) -> dict[str, Any]:
    """A match before a gap need not have been the last, so only what follows it counts."""
    output, _, errors = log.rpartition(_STANDARD_ERROR) if _STANDARD_ERROR in log else (log, "", "")
    ends = (_LEFT_OUT.split(part)[-1].encode() for part in (errors, output))
    return _last_matches(patterns, b"\n".join(ends))


def _last_matches(patterns: Mapping[str, str], lines: bytes) -> dict[str, Any]:
    found = {}
    for name, pattern in patterns.items():
        if matches := re.findall(pattern.encode(), lines.replace(b"\r\n", b"\n"), re.MULTILINE):
            text = matches[-1].strip()[:200]
            factor = _FACTORS.get(text[-1:], 1)
            number = as_number((text[:-1] if factor > 1 else text).decode(errors="replace").strip())
            found[name] = (
                text.decode(errors="replace") if isinstance(number, str) else number * factor
            )
    return found


def take_counters(measures: dict[str, Any]) -> dict[str, int]:
    """A measure with a counter's name is that counter."""
    named = {name: measures.pop(name) for name in COUNTERS if name in measures}
    return {name: min(round(n), 2**62) for name, n in named.items() if not isinstance(n, str)}
