import json
import re
import subprocess

import pytest

from sat_experiments.analysis.sequential import can_grow, follow
from sat_experiments.config.keys import SCALES
from sat_experiments.report.declarations import claims_of
from sat_experiments.report.summary import cautions
from sat_experiments.solvers.interface import FAILED
from sat_experiments.store.opening import find_experiments
from sat_experiments.store.reading import load_experiment
from tests.helpers import ROOT

REFERENCE = ROOT / "results" / "standard"


def test_the_reference_stores_give_the_published_verdicts():
    published = {
        claim["id"]: claim for claim in json.loads((REFERENCE / "claims.json").read_text())
    }
    judged = {}
    for experiment in map(load_experiment, find_experiments(REFERENCE)):
        assert len(experiment.runs) == experiment.planned
        assert cautions(experiment, timed=False) == []
        assert not experiment.runs["status"].isin(FAILED).any()
        for claim in claims_of(experiment):
            found = follow(claim, experiment)
            assert not can_grow(claim, found), f"{claim.id} was stopped before its last step"
            judged[claim.id] = found.verdict, pytest.approx(found.estimate.value)
    assert judged == {name: (c["verdict"], c["estimate"]) for name, c in published.items()}
    tally = re.search(r"\d+ stated claims: [^.]*", (REFERENCE / "summary.md").read_text())[0]
    assert tally in (ROOT / "README.md").read_text()


@pytest.mark.parametrize("scale", SCALES)
def test_make_reproduce_writes_beside_the_reference_results(scale):
    make = ["make", "--dry-run", "reproduce", f"SCALE={scale}"]
    printed = subprocess.run(make, cwd=ROOT, capture_output=True, text=True, check=True).stdout
    assert ROOT / re.search(r'--out "(.*)"', printed)[1] / scale != REFERENCE
