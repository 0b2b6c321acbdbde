import csv
from pathlib import Path

import pytest

from sat_experiments import plot, run


def rows(file):
    return list(csv.DictReader(Path(file).read_text().splitlines()))


def test_with_no_figures_declared_the_axes_choose_them(config):
    instances = [{"generator": "ksat", "variables": [40, 50], "ratio": 5, "count": 3}]
    runs = run(
        config(instances=instances, solvers={"plain": {}, "darts": {"darts": [1, 9]}}, seeds=2),
        "all/one",
    )
    names = {file.name for file in plot("all")}
    for stem in (
        "cactus",
        "scatter",
        "grid",
        "dart-length",
        "relative-speed-by-variables",
        "relative-variance-by-darts",
    ):
        assert {f"{stem}.{suffix}" for suffix in ("png", "pdf", "svg", "csv")} <= names
    means = runs[runs["variables"] == 40].groupby("darts")["cpu_seconds"].mean()
    first = rows("all/one/figures/relative-speed-by-variables.csv")[0]
    assert float(first["estimate"]) == pytest.approx(means[0] / means[1])
    assert float(first["estimate low"]) <= float(first["estimate"]) <= float(first["estimate high"])
    assert (
        "relative mean speed" in Path("all/one/figures/relative-speed-by-variables.svg").read_text()
    )
