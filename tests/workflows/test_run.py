import pytest

from sat_experiments.config.keys import SCALES, bundled_studies
from sat_experiments.workflows.run import in_order, prepare


@pytest.mark.parametrize("scale", SCALES)
def test_every_study_is_valid_at_every_scale(scale):
    plans = [prepare(name, scale, dry=True)[0] for name in bundled_studies()]
    claims = [(plan.config.paper, claim["id"]) for plan in plans for claim in plan.config.claims]
    assert len({name for _, name in claims}) == len(claims) >= 20
    assert len({paper for paper, _ in claims} - {""}) == 5


def test_a_study_comes_after_those_that_it_needs():
    assert in_order(["ensemble-schedules"], "quick") == ["ensemble-map", "ensemble-schedules"]


def test_a_study_is_found_without_its_papers_folder():
    assert prepare("configs/darts-grid.yaml", None)[0].config.name == "darts-grid"
