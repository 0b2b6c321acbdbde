import json
import re
import subprocess

import numpy as np
import pytest

from sat_experiments.analysis.sequential import can_grow
from sat_experiments.config.keys import SCALES
from sat_experiments.report.readings import with_readings
from sat_experiments.report.summary import cautions
from sat_experiments.report.verdicts import judge_all
from sat_experiments.solvers.interface import FAILED
from sat_experiments.store.opening import find_experiments
from sat_experiments.store.reading import load_experiment
from tests.helpers import ROOT

REFERENCE = ROOT / "results" / "standard"


def test_the_reference_stores_give_the_published_verdicts():
    published = {
        claim["id"]: claim for claim in json.loads((REFERENCE / "claims.json").read_text())
    }
    judged, unfinished, with_repeats = [], set(), set()
    for experiment in map(load_experiment, find_experiments(REFERENCE)):
        assert not experiment.runs["status"].isin(FAILED).any()
        judged += (own := judge_all(experiment, experiment.name))
        growing = any(can_grow(j.claim, j.judgement) for j in own)
        if any("different formulas" in text for text in cautions(experiment, False)):
            with_repeats.add(experiment.name)
        if growing or len(experiment.runs) < experiment.planned:
            unfinished.add(experiment.name)
    assert with_repeats == {"restarts-constant"}  # docs/papers.md gives the effect of its repeats.
    merged = [with_readings(own, judged) for own in judged]
    assert {
        own.claim.id: (own.judgement.verdict, own.judgement.estimate.value) for own in merged
    } == {
        name: (own["verdict"], pytest.approx(np.float64(own["estimate"]), nan_ok=True))
        for name, own in published.items()
    }
    assert sum(own["stated"] for own in published.values()) == 27
    remaining = (REFERENCE.parent / "README.md").read_text().partition("## What remains")[2]
    assert unfinished <= set(re.findall(r"`([\w-]+)`", remaining))
    tally = re.search(r"\d+ stated claims: [^.]*", (REFERENCE / "summary.md").read_text())[0]
    assert tally in (ROOT / "README.md").read_text()


@pytest.mark.parametrize("scale", SCALES)
def test_make_reproduce_writes_beside_the_reference_results(scale):
    make = ["make", "--dry-run", "reproduce", f"SCALE={scale}"]
    printed = subprocess.run(make, cwd=ROOT, capture_output=True, text=True, check=True).stdout
    assert ROOT / re.search(r'--out "(.*)"', printed)[1] / scale != REFERENCE
