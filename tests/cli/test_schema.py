import json

import pytest
import yaml
from jsonschema import Draft7Validator

from sat_experiments.workflows.schema import config_schema
from tests.helpers import ROOT
from tests.test_docs import PAGES, blocks


@pytest.fixture(scope="module")
def validator():
    return Draft7Validator(config_schema())


def test_the_command_prints_a_valid_schema_with_each_options_help(satx):
    printed = json.loads(satx("schema").out)
    Draft7Validator.check_schema(printed)
    assert printed["properties"]["seeds"]["description"] == "How many seeds, or a list of them."


def test_every_bundled_and_documented_config_passes(validator):
    texts = {path.name: path.read_text() for path in ROOT.glob("configs/*/*.yaml")}
    for page in PAGES:
        texts |= {(page.name, name): text for name, kind, text in blocks(page) if kind == "yaml"}
    faults = [
        (name, fault.json_path, fault.message)
        for name, text in texts.items()
        for fault in validator.iter_errors(yaml.safe_load(text))
    ]
    assert len(texts) > 50
    assert not faults


@pytest.mark.parametrize(
    ("slip", "mended"),
    [
        ("seed: 3", "seeds: 3"),
        ("solvers: {a: {dart: 5}}", "solvers: {a: {darts: 5}}"),
        ("solvers: {a: {darts: [5, -1]}}", "solvers: {a: {darts: [5, 1e3]}}"),
        ("solvers: {a: {darts: many}}", "solvers: {a: {darts: {from: 1, to: 9}}}"),
        ("solvers: {a: {preset: modem}}", "solvers: {a: {preset: modern}}"),
        ("solvers: {a: {solver: csp, darts: 5}}", "solvers: {a: {solver: bfs, darts: 5}}"),
        ("solvers: {a: {solver: mine, x: 1}}", "solvers: {a: {solver: 'lab:MINE', x: 1}}"),
        ("instances: [{generator: ksat, bits: 4}]", "instances: [{generator: miter, bits: 4}]"),
        ("instances: [{file: a.cnf}]", "instances: [{files: a.cnf}]"),
        ("figures: [{kind: cactus, marks: family}]", "figures: [{kind: scatter, marks: family}]"),
        ("claims: [{id: a, above: 1}]", "claims: [{id: a, claim: Faster., above: 1}]"),
        ("scales: {quick: {limits: {time: long}}}", "scales: {quick: {limits: {time: 1h}}}"),
    ],
)
def test_a_slip_is_caught(validator, slip, mended):
    assert not validator.is_valid(yaml.safe_load(slip))
    assert validator.is_valid(yaml.safe_load(mended))
