from pathlib import Path

import pytest
import yaml

from sat_experiments import load_results, write_dimacs
from sat_experiments.workflows.run import prepare
from sat_experiments.workflows.tune import finer_values
from tests.helpers import pigeonhole, stored


def test_tuning_finds_the_better_value_and_judges_it_on_other_instances(config, satx):
    write_dimacs(pigeonhole(5), "5.cnf")
    instances = [
        {"generator": "ksat", "variables": 70, "ratio": 4.6, "count": 8},
        {"files": "5.cnf"},
    ]
    solver = {
        "minimize": False,
        "random_decisions": [1, 0.9, 0.5, 0.1],
        "variable_decay": [0.01, 0.9],
    }
    file = config(instances=instances, solvers={"mine": solver}, tune={"cost": "conflicts"})
    ran = satx("tune", file, "--out", "out")
    assert ran.status == 0
    winner = yaml.safe_load(Path("out/tuned.yaml").read_text())["solvers"]["mine"]
    assert winner["random_decisions"] < 0.5
    assert set(load_results("out")["instance_seed"].dropna()) == {4, 5, 6, 7}
    early = stored(
        query="SELECT DISTINCT instance_seed FROM runs "
        "WHERE launch < (SELECT max(id) FROM launches)"
    )
    assert sorted(early) == [0, 1, 2, 3]
    count = len(stored())
    assert satx("tune", file, "--out", "out").out.splitlines()[:2] == ran.out.splitlines()[:2]
    assert len(stored()) == count
    assert prepare("out/tuned.yaml", None)[0].runs == 9


@pytest.mark.parametrize(
    ("best", "coarse", "finer"),
    [
        (6, [0, 3, 6, 9], [4, 5, 7, 8]),
        (10, [1, 10], [4, 7, 40, 70]),
        (0.0, [0.0, 3.0], [-2, -1, 1, 2]),
        (True, [True, False], []),
    ],
)
def test_the_second_pass_looks_between_the_neighbours(best, coarse, finer):
    assert finer_values(best, coarse) == finer
