from pathlib import Path

import pytest

from sat_experiments import SatxError, load_results
from sat_experiments.workflows.run import prepare
from tests.helpers import INPUTS


def test_yaml_scalars_mean_what_their_option_needs(satx):
    assert prepare(INPUTS / "exponent.yaml", None)[0].config.limits.conflicts == 100_000
    assert satx("run", INPUTS / "labels-like-booleans.yaml", "--out", "out").status == 0
    assert sorted(load_results("out")["label"]) == ["no", "no", "on", "on"]


def test_yaml_cannot_expand_without_bound():
    lines = ["a0: &a0 [x, x]", *(f"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]" for i in range(1, 30))]
    for text, message in (
        ("\n".join(lines), "200,000 values"),
        ("a: &a [*a]", "32 levels"),
        ("[" * 5000, "32 levels"),
    ):
        Path("big.yaml").write_text(text)
        with pytest.raises(SatxError, match=message):
            prepare("big.yaml", None)
