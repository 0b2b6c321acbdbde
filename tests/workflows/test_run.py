import json
from pathlib import Path

import pytest

from sat_experiments import SatxError, run
from sat_experiments.workflows.present import report
from sat_experiments.workflows.run import in_order, prepare


def test_a_study_comes_after_those_that_it_needs():
    assert in_order(["ensemble-schedules"], "quick") == ["ensemble-map", "ensemble-schedules"]


def test_a_study_is_found_without_its_papers_folder():
    assert prepare("configs/darts-grid.yaml", None)[0].config.name == "darts-grid"


def test_a_deterministic_solver_runs_once_and_pairs_with_every_seed(config):
    claim = {"id": "a", "claim": "b", "statistic": "mean-ratio", "cost": "conflicts", "above": 1}
    keys = {
        "solvers": {"plain": {}, "darts": {"darts": 300}},
        "instances": [{"generator": "ksat", "variables": 60, "ratio": 5}],
        "claims": [claim | {"runs": {"label": "darts"}}],
        "deterministic": ["plain"],
        "seeds": 8,
    }
    with pytest.raises(SatxError, match="say shuffle: false"):
        run(config(**keys))
    conflicts = run(config(**keys, shuffle=False), "out").groupby("label")["conflicts"]
    assert conflicts.size().to_dict() == {"plain": 1, "darts": 8}
    report("out")
    (judged,) = json.loads(Path("out/claims.json").read_text())
    assert (judged["runs"], judged["verdict"]) == (9, "reproduced")
    assert judged["estimate"] == pytest.approx(
        conflicts.mean()["darts"] / conflicts.mean()["plain"]
    )
