import re

import pytest

from sat_experiments.solvers.command.output import Output


def read(text, piece):
    output = Output(10, {})
    for start in range(0, len(text), piece):
        output.feed(text[start : start + piece].encode())
    output.feed(b"")
    return output


@pytest.mark.parametrize("piece", [1, 7, 1000])
@pytest.mark.parametrize(
    ("text", "counters"),
    [
        ("c conflicts:    11703     8931.73 per second", {"conflicts": 11703}),
        ("restarts   : 255\nconflict literals : 9\n", {"restarts": 255}),
        ("c propagations   : 44K   (18 props/s)\r\n", {"propagations": 44_000}),
        ("c decisions : 1.5M\nc decisions/conflicts : 1.22\n", {"decisions": 1_500_000}),
        ("c blocked restarts : 3\nc restarts : 2\nc restarts : 9\n", {"restarts": 9}),
        (
            "c --- [ statistics ] ---\nc conflicts: 4\n",
            {"conflicts": 4, "decisions": 0, "propagations": 0, "restarts": 0},
        ),
    ],
)
def test_the_usual_counters_need_no_pattern(text, counters, piece):
    assert read(text, piece).counters == counters


@pytest.mark.parametrize("piece", [100, 70_000])
def test_the_log_has_the_start_and_the_end_in_whole_lines(piece):
    text = "".join(f"line {number}\n" for number in range(20_000))
    start, gap, end = re.split(r"\[([\d,]+) bytes left out\]\n", read(text, piece).text())
    assert (text.startswith(start), text.endswith("\n" + end)) == (True, True)
    assert len(start) + int(gap.replace(",", "")) + len(end) == len(text)
    assert 10_000 < len(start + end) < 10_300
    assert read("short", piece).text() == "short\n"
