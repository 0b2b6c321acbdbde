import csv
import json
from pathlib import Path
from xml.etree import ElementTree

import pytest

from sat_experiments import load_results, run

MARKUP = "=1+1 <b>$x_{'; --|"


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
        r"=1+1 \textless{}b\textgreater{}\$x\_\{\textquotesingle{}; -{}-\textbar{}"
        in (figures / "summary-table.tex").read_text()
    )
    assert r"=1+1 \<b\>\$x\_{'; --\|" in (figures / "summary-table.md").read_text()
    assert ElementTree.parse(figures / "cactus.svg").getroot().tag.endswith("svg")
    assert "_darts" in (figures / "cactus.svg").read_text()


def test_the_summary_has_the_verdicts_figures_and_tables(reported):
    summary = (reported / "summary.md").read_text()
    assert r"| reproduced | \<i\>Darts\</i\> work. |" in summary
    assert "Figure 9.** How many runs finish" in summary
    assert "![cactus](figures/cactus.png)" in summary
    assert (reported / "figures" / "summary-table.md").read_text() in summary


def test_the_report_works_in_a_browser(reported, page):
    page.goto((reported / "report.html").as_uri())
    text = page.inner_text("body")
    assert (
        text.index("preview")
        < text.index("<i>Darts</i> work.")
        < text.index("Figure 9")
        < text.rindex(MARKUP)
    )
    assert page.evaluate("[...document.images].map(image => image.naturalWidth > 0)") == [True]
    for expected in (["0", "16"], ["16", "0"]):
        page.click(".verdicts th:has-text('runs')")
        assert page.locator(".verdicts td[data-label=runs]").all_inner_texts() == expected
    page.set_viewport_size({"width": 380, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 380


def test_a_control_stands_under_its_claim_with_its_figure(config, satx):
    share = {"claim": "None is SAT.", "statistic": "sat-share", "below": 0.5}
    claims = [{"id": "main", **share}, {"id": "control", "explains": "main", **share}]
    instances = [{"generator": "ksat", "variables": 30, "ratio": 9, "count": 8}]
    run(config(instances=instances, solvers={"plain": {}}, claims=claims), "out")
    satx("report", "out")
    assert "None is SAT. Measured: 0 (0–0.324)." in Path("out/report.html").read_text()
    # The runs are too short to time, which does not touch a share of answers.
    assert [own["cautions"] for own in json.loads(Path("out/claims.json").read_text())] == [[], []]


def test_the_table_of_all_runs_uses_the_configs_names(satx, config):
    solvers = {"plain": {}, "darts": {"darts": [10, 250]}}
    satx("run", config(solvers=solvers, names={"darts": "{darts} darts"}), "--out", "out")
    satx("report", "out")
    table = Path("out/summary.md").read_text().partition("## All runs, by solver")[2]
    assert ("| 250 darts | 2 |" in table, "darts=" in table) == (True, False)
