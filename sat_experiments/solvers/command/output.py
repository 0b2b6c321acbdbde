"""Reading what a program prints as it prints it, in bounded memory."""

import re

from ..interface import COUNTERS

_ANSWER = re.compile(rb"\n(?:s +)?((?:UN)?SATISFIABLE)[ \t\r]*(?=\n)")
_UNKNOWN = re.compile(rb"\n(?:[sc] +)?(?:UNKNOWN|INDETERMINATE)[ \t\r]*(?=\n)")
_VALUES = re.compile(rb"\n(v[ \t].*)")
_COUNTER = re.compile(
    rb"\n(?:c +(?:o +)?)?(%s) *: *(\d{1,15}(?:\.\d+)?)([KMG]?)(?!\S)" % "|".join(COUNTERS).encode()
)
_FACTORS = {b"": 1, b"K": 10**3, b"M": 10**6, b"G": 10**9}
_CADICAL_STATISTICS = b"\nc --- [ statistics ] "
LEFT_OUT = re.compile(r"^\[[\d,]+ bytes left out\]\n", re.MULTILINE)
STANDARD_ERROR = "[standard error]\n"


class Stream:
    """Keeps the start and the end of a stream, and hands whole lines to `read_lines`."""

    def __init__(self, start: int, end: int, longest_line: int) -> None:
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

    def __init__(self, variables: int) -> None:
        self._model_room = 32 * variables + (1 << 20)
        super().__init__(2048, 8192, self._model_room)
        self.answers: set[str] = set()
        self.gave_up = False
        self.values = bytearray()
        self.counters: dict[str, int] = {}

    def read_lines(self, lines: bytes) -> None:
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
    def __init__(self) -> None:
        super().__init__(1024, 3072, 1 << 16)


def as_log(output: Output, errors: Errors) -> str:
    said = errors.text()
    return output.text() + (said and STANDARD_ERROR + said)
