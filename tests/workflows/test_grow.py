import json
from pathlib import Path

import pytest

from sat_experiments import SatxError, figure, load_results, run
from sat_experiments.workflows.present import report
from tests.helpers import stored

KSAT = {"generator": "ksat", "variables": 40, "ratio": 5}
SOLVERS = {"plain": {}, "twin": {}, "darts": {"darts": 500}}
CONFLICTS = {"statistic": "mean-ratio", "cost": "conflicts", "above": 1}
CLAIMS = [
    {"id": "more", "claim": "More.", "runs": {"label": "darts"}, **CONFLICTS},
    {"id": "same", "claim": "Same.", "runs": {"label": "twin"}, "where": {"ratio": 5}, **CONFLICTS},
]


@pytest.fixture
def growing(config):
    instances = [KSAT | {"ratio": [5, 6], "count": 8}]
    grow = {"by": "instances", "most": 20}
    return config(instances=instances, solvers=SOLVERS, claims=CLAIMS, grow=grow)


def counts():
    return load_results("out").groupby(["ratio", "label"]).size().to_dict()


def test_only_the_open_claims_variants_and_instances_grow(growing, satx):
    ran = satx("run", growing, "--out", "out", "--until-decided")
    assert (ran.status, "3 of 3" in ran.out) == (0, True)
    grown = {(5, "plain"): 20, (5, "twin"): 20}
    assert counts() == {(ratio, label): 8 for ratio in (5, 6) for label in SOLVERS} | grown
    report("out")
    more, same = json.loads(Path("out/claims.json").read_text())
    assert [(own["verdict"], own["look"], own["looks"], own["runs"]) for own in (more, same)] == [
        ("reproduced", 1, 3, 32),
        ("inconclusive", 3, 3, 40),
    ]
    assert {len(line.get_xdata()) for line in figure("out", "cactus").axes[0].lines} == {16}
    launches = stored()
    for flags in ([], ["--until-decided"]):
        satx("run", growing, "--out", "out", *flags)
        status = json.loads(satx("status", "out", "--json").out)
        assert (stored(), status["planned"], status["done"]) == (launches, 72, 72)


def test_seeds_grow_past_those_listed(config):
    grow, seeds = {"by": "seeds", "most": 7}, [9, 3]
    file = config(instances=[KSAT], solvers=SOLVERS, claims=CLAIMS[1:], seeds=seeds, grow=grow)
    found = run(file, "out", until_decided=True).groupby("label")["seed"].agg(sorted)
    assert (found["darts"], found["twin"]) == ([3, 9], [3, 9, 10, 11, 12, 13, 14])


def test_a_budget_stops_it_and_the_same_command_goes_on(growing, satx):
    ran = satx("run", growing, "--out", "out", "--until-decided", "--budget", "1ms")
    assert (ran.status, "the budget is spent, with 48 runs left" in ran.err) == (0, True)
    assert len(run(growing, "out", until_decided=True, budget="1h")) == 72


@pytest.mark.parametrize(
    ("keys", "error"),
    [
        ({"claims": CLAIMS}, "needs claims, and a limit"),
        ({"grow": {"by": "instances", "most": 2}}, "'most' must be above"),
        (
            {"grow": {"by": "instances", "most": 9}, "instances": [KSAT, KSAT | {"first_seed": 5}]},
            "would grow into its other entry",
        ),
    ],
)
def test_a_config_that_cannot_grow_says_why(config, keys, error):
    with pytest.raises(SatxError, match=error):
        run(
            config(solvers=SOLVERS, **{"instances": [KSAT | {"count": 2}]} | keys),
            until_decided=True,
        )
