import json
from pathlib import Path

from sat_experiments.instances import public


def test_reproduce_goes_on_past_a_study_that_lacks_its_files(satx, monkeypatch):
    monkeypatch.delenv("SATX_BENCHMARKS", raising=False)
    monkeypatch.setattr(public, "fetch_folder", lambda: Path("nothing"))
    ran = satx("reproduce", "tails-planning", "restarts-readings")
    assert (ran.status, "`satx fetch heavy-tails`" in ran.err) == (0, True)
    assert ran.out.strip().endswith("results/quick/report.html")
    assert Path("results/quick/restarts-readings/figures/readings.pdf").exists()
    assert {
        claim["verdict"] for claim in json.loads(Path("results/quick/claims.json").read_text())
    } == {"not run"}
