from pathlib import Path

import pytest

from sat_experiments.report.differences import differences
from sat_experiments.store.reading import load_experiment


def imported(satx, times):
    rows = [f"f{i}.cnf,{10 + i},{(10 + i) * own}" for i, own in enumerate(times)]
    Path("t.csv").write_text("\n".join(["benchmark,plain,mine", *rows]) + "\n")
    assert satx("import", "t.csv", "--time-limit", "1000", "--out", "out").status == 0
    return load_experiment(Path("out"))


@pytest.mark.parametrize(
    ("times", "finding"),
    [
        ([0.4, 0.5, 0.6] * 4, "The solver mine is faster than plain."),
        ([1.5, 2, 2.5] * 4, "The solver mine is slower than plain."),
        ([0.7, 1, 1.3] * 4, "The runs cannot tell whether mine is faster or slower than plain."),
        ([0.5, 0.5], "The runs cannot tell whether mine is faster or slower than plain."),
    ],
)
def test_a_report_without_claims_says_whether_a_difference_is_real(satx, times, finding):
    (sentence,) = differences(imported(satx, times))
    assert sentence.startswith(finding)
    satx("report", "out")
    assert finding in Path("out/report.html").read_text()
