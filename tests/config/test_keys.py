import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from sat_experiments import SatxError
from sat_experiments.workflows.run import prepare


def test_a_scale_replaces_keys_and_names_the_folder(config):
    file = config(seeds=2, scales={"quick": None, "paper": {"seeds": 50}})
    assert [
        (plan.runs, str(folder)) for plan, folder in (prepare(file, None), prepare(file, "paper"))
    ] == [
        (4, "results/quick/tiny"),
        (100, "results/paper/tiny"),
    ]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"seeds": None}, "seeds of the config cannot be empty"),
        ({"seed": 1}, "did you mean 'seeds'"),
        ({"seeds": [1, 1]}, "different seeds"),
        ({"name": "../up"}, "no slash"),
        ({"baseline": "plian"}, "did you mean 'plain'"),
        ({"solvers": {"a": {"solver": "glucos4"}}}, r"tiny.yaml:9: unknown solver"),
        ({"solvers": {"a": {"darts": []}}}, "is empty"),
        ({"solvers": {"a": {"darts": [1, 1]}}}, "listed twice"),
        ({"instances": [{"generator": "miter"}] * 2}, "listed twice"),
        ({"instances": [{"count": 2}]}, "one of 'generator'"),
        ({"instances": [{"generator": "miter", "count": 10**9}]}, "limit of 100,000,000"),
        ({"limits": {"time": "soon"}}, "give a duration"),
        ({"scales": {"quick": {"limits": {"tim": 1}}}}, r"tiny.yaml:12: .*did you mean 'time'"),
        ({"figures": [{"kind": "cactuss"}]}, "did you mean 'cactus'"),
        ({"figures": [{"kind": "measure", "x": "variable"}]}, "did you mean 'variables'"),
        ({"figures": [{"kind": "cactus", "name": "../x"}]}, "name of cactus"),
        ({"claims": [{"id": "a", "claim": "b"}]}, "give a threshold"),
        (
            {"claims": [{"id": "a", "claim": "b", "above": 1, "runs": {"label": "x"}}]},
            "unknown label",
        ),
    ],
)
def test_a_mistake_in_a_config_is_found_before_any_run(keys, message, config):
    with pytest.raises(SatxError, match=message):
        prepare(config(**keys), None)


@pytest.mark.parametrize(
    "axis", [(1, 2), range(1, 3), np.arange(1, 3), [np.int32(1), np.float64(2)], pd.Series([1, 2])]
)
def test_any_sequence_of_any_numbers_is_an_axis(axis):
    config = {
        "instances": ({"generator": "ksat", "ratio": axis, "count": np.int64(2)},),
        "solvers": {"a": {"darts": axis, "minimize": np.True_}},
        "seeds": axis,
    }
    plan = prepare(config, None)[0]
    assert [variant.name for variant in plan.variants] == ["a[darts=1]", "a[darts=2]"]
    assert json.loads(json.dumps(plan.resolved()))["seeds"] == [1, 2]
    assert plan.runs == 16


@pytest.mark.parametrize(
    ("solver", "more", "hint"),
    [
        ("{solver: command, command: [sh, {instance}]}", "", 'in quotes, as "{instance}"'),
        ("{solver: command, command: [sh, --seed={seed}]}", "", "needs quotes"),
        ("{solver: cadical}", "", "cadical195"),
        ("{solver: cadical}", "", '{solver: command, command: [cadical, "{instance}"]}'),
        ("{timeout: 5}", "", "limits: {time: 60s}"),
        ("{}", "timeout: 5", "limits: {time: 60s}"),
        ("{}", "limits: {timeout: 5}", "limits: {time: 60s}"),
        ("{xyzzy: 1}", "", "the nearest of "),
    ],
)
def test_a_common_slip_gets_the_hint_that_it_needs(solver, more, hint, satx):
    Path("c.yaml").write_text(f"instances: [{{generator: miter}}]\nsolvers:\n  a: {solver}\n{more}")
    said = satx("run", "c.yaml", "--dry-run").err
    assert (hint in said, len(said) < 260) == (True, True), said
