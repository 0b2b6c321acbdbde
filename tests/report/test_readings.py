import json
from pathlib import Path

import pytest

from sat_experiments import SatxError, run
from sat_experiments.workflows.present import report

CLAIM = {"claim": "Few are SAT.", "statistic": "sat-share", "below": 0.5}


def study(folder, ratio, count, paper="Zeno", **claim):
    instances = [{"generator": "ksat", "variables": 20, "ratio": ratio, "count": count}]
    figures, claims = [{"kind": "summary-table"}], [CLAIM | claim]
    keys = {"instances": instances, "solvers": {"plain": {}}, "figures": figures, "claims": claims}
    run(keys | {"paper": paper}, Path("out", folder), workers=1)


def stated():
    report("out")
    return [own for own in json.loads(Path("out/claims.json").read_text()) if own["stated"]]


def test_a_reading_that_prevails_gives_the_one_verdict_once_it_is_decided():
    study("dense", 12, 8, id="few", stated=True, reading="when dense")
    other = {"id": "other", "explains": "few", "reading": "when sparse"}
    study("sparse", 1, 2, **other, prevails=True)
    (record,) = stated()
    assert (record["verdict"], record["study"]) == ("reproduced", "dense")
    assert "When sparse: inconclusive, 1 (" in record["why"]

    study("sparse", 1, 8, **other, prevails=True)
    (record,) = stated()
    assert (record["id"], record["verdict"], record["estimate"]) == ("few", "contradicted", 1)
    assert record["why"].startswith("It is judged when sparse.")
    assert [(own["reading"], own["estimate"]) for own in record["other_readings"]] == [
        ("when dense", 0)
    ]
    assert "Of 1 stated claim: 1 contradicted." in Path("out/summary.md").read_text()

    study("sparse", 1, 8, **other)
    assert stated()[0]["verdict"] == "reproduced"


def test_the_paper_with_most_stated_claims_opens_the_report():
    study("first", 12, 1, "Abel", id="own")
    study("second", 12, 1, "Zeno", id="few", stated=True)
    report("out")
    summary = Path("out/summary.md").read_text()
    assert summary.index("## Zeno") < summary.index("## Abel")


def test_a_claim_cannot_prevail_over_nothing():
    with pytest.raises(SatxError, match="needs the keys 'explains' and 'reading'"):
        study("alone", 1, 1, id="alone", prevails=True)
