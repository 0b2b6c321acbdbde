"""Figures, the report and the viewer."""

import csv
import json
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from sat_experiments import load_results, plot, run
from sat_experiments.report import style
from sat_experiments.report.kinds import PLOTS
from sat_experiments.solvers.trace import BLOCK, writing_trace

MARKUP = "=1+1 <b>$x_{'; --|"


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


@pytest.mark.parametrize("limit", [1, 40], ids=["all censored", "some censored"])
def test_every_kind_draws_whatever_the_censoring(limit, config, monkeypatch):
    monkeypatch.setattr("sat_experiments.report.figures._METADATA", {"png": {}})  # For speed.
    extra = {
        "grid": {"x": "cutoff", "y": "ratio"},
        "calibration": {
            "fit": {"seed": list(range(20))},
            "test": {"seed": 24},
            "where": {"label": "plain"},
        },
        **{kind: {"x": "ratio"} for kind in ("measure", "relative-speed", "relative-variance")},
    }
    figures = [
        {"kind": kind} | extra.get(kind, {})
        for kind in PLOTS.all()
        if limit > 1 or kind != "calibration"
    ]
    solver = {"solver": "lookahead", "branching": "cheap", "equivalence": 50}
    instances = [{"generator": "ksat", "variables": 50, "ratio": [4.2, 6] if limit > 1 else [7, 8]}]
    solvers = {"plain": solver, "restarts": solver | {"cutoff": [4, 16]}}
    runs = run(
        config(
            instances=instances,
            solvers=solvers,
            seeds=25,
            limits={"conflicts": limit},
            figures=figures,
        ),
        "out",
    )
    assert (runs["status"] == "LIMIT").any()
    drawn = {file.stem for file in plot("out") if file.suffix == ".png"}
    assert (
        drawn == set(PLOTS.all()) if limit > 1 else drawn > {"cactus", "survival", "solved-table"}
    )


@pytest.fixture
def reported(config, satx):
    claims = [
        {
            "id": "more",
            "claim": "<i>Darts</i> work.",
            "statistic": "mean-ratio",
            "cost": "conflicts",
            "runs": {"darts": 500},
            "above": 1,
        },
        {"id": "absent", "claim": "Nothing.", "runs": {"darts": 7}, "above": 1},
    ]
    instances = [{"generator": "ksat", "variables": 60, "ratio": 5.5, "count": 8}]
    figures = [{"kind": "cactus", "paper_figure": "Figure 9"}, {"kind": "summary-table"}]
    solvers = {MARKUP: {}, "_darts": {"darts": 500}}
    run(
        config(
            instances=instances,
            solvers=solvers,
            claims=claims,
            figures=figures,
            scales={"quick": {}},
        ),
        "out",
    )
    assert satx("report", "out").out.strip() == "out/report.html"
    return Path("out").resolve()


def test_claims_are_written_as_data_and_a_label_stays_text(reported, satx):
    more, absent = json.loads((reported / "claims.json").read_text())
    assert (more["verdict"], more["runs"], more["low"] < more["estimate"] < more["high"]) == (
        "reproduced",
        16,
        True,
    )
    assert (absent["verdict"], absent["estimate"], absent["runs"]) == ("not run", None, 0)
    assert load_results("out")["label"][0] == MARKUP
    assert next(csv.DictReader(satx("export", "out").out.splitlines()))["label"] == f"'{MARKUP}"
    figures = reported / "figures"
    assert (
        r"=1+1 \textless{}b\textgreater{}\$x\_\{'; --\textbar{}"
        in (figures / "summary-table.tex").read_text()
    )
    assert r"=1+1 \<b\>\$x\_{'; --\|" in (figures / "summary-table.md").read_text()
    assert ElementTree.parse(figures / "cactus.svg").getroot().tag.endswith("svg")
    assert "_darts" in (figures / "cactus.svg").read_text()


def test_the_summary_has_the_verdicts_figures_and_tables(reported):
    summary = (reported / "summary.md").read_text()
    assert r"| reproduced | \<i\>Darts\</i\> work. |" in summary
    assert "Figure 9.** Runs solved" in summary
    assert "![cactus](figures/cactus.png)" in summary
    assert (reported / "figures" / "summary-table.md").read_text() in summary


def test_the_report_works_in_a_browser(reported, page):
    page.goto((reported / "report.html").as_uri())
    text = page.inner_text("body")
    assert (
        text.index("preview")
        < text.index("<i>Darts</i> work.")
        < text.index("Figure 9")
        < text.index(MARKUP)
    )
    assert page.evaluate("[...document.images].map(image => image.naturalWidth > 0)") == [True]
    for expected in (["0", "16"], ["16", "0"]):
        page.click(".verdicts th:has-text('runs')")
        assert page.locator(".verdicts td[data-label=runs]").all_inner_texts() == expected
    page.set_viewport_size({"width": 380, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 380


def test_the_viewer_keeps_a_short_plateau_among_a_million_conflicts(page, satx):
    signals = np.tile(np.arange(1000, dtype=np.int32), 1000)[:, None].repeat(6, axis=1)
    signals[500_400:500_430, 1] = 415  # Well inside the band of its bucket.
    signals[:, 5] = np.arange(1_000_000) % 100_000 == 99_999
    with writing_trace("big.trace", {"restart": "</script><b>"}) as writer:
        for start in range(0, len(signals), BLOCK):
            writer.write(signals[start : start + BLOCK])
    assert satx("view", "big.trace").status == 0
    page.goto(Path("big.html").resolve().as_uri())
    page.wait_for_selector("body[data-ready]")

    def drawn(name):
        return page.evaluate("name => chart.data.find(trace => trace.name === name)?.y", name)

    def strokes(name):
        path = page.evaluate("name => chart.layout.shapes.find(s => s.name === name).path", name)
        return path.split("M")[1:]

    def shown():
        return page.evaluate("chart.layout.xaxis.range")

    assert "</script><b>" in page.inner_text("body")
    assert [",415H" in stroke for stroke in strokes("backtrack_level plateaus")] == [True]
    assert len(drawn("backtrack_level")) <= 1000
    assert (min(drawn("backtrack_level low")), max(drawn("backtrack_level high"))) == (0, 999)
    assert len(strokes("restarts")) == 10
    assert drawn("lbd") is None
    page.check("[value=lbd]")
    page.fill("[name=average]", "1000")
    assert set(drawn("lbd high")[1:]) == {499.5}
    page.mouse.move(600, 400)
    page.mouse.wheel(0, -300)
    page.wait_for_function("range[1] - range[0] < 990000")
    before = shown()
    page.mouse.down()
    page.mouse.move(400, 400, steps=4)
    page.mouse.up()
    page.wait_for_function("start => range[0] > start", arg=before[0])
    page.fill("[name=average]", "1")
    page.evaluate("show(500_390, 500_440)")
    assert drawn("backtrack_level").count(415) == 30


def test_view_refuses_what_is_not_a_trace(satx):
    Path("f").write_text("p cnf 0 0\n")
    assert "not a trace" in satx("view", "f").err


@pytest.mark.parametrize("values", [[0, 10, 250, 5000], ["a", "b"]])
def test_the_horizontal_axis_is_labelled_with_the_swept_values(values):
    _, (axes,) = style.new_panels(1)
    places = style.place_on_x(axes, values)
    axes.plot(list(places.values()), range(1, len(values) + 1))
    style.log_axes(axes, x=False)
    labels = [label.get_text() for label in axes.get_xticklabels()]
    assert labels == [str(value).replace("5000", "5k") for value in values]
