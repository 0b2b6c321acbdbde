import os
import shutil
from dataclasses import dataclass
from pathlib import Path

import pytest
import yaml

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.fixture(autouse=True)
def _own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def benchmarks():
    if not os.environ.get("SATX_BENCHMARKS"):
        pytest.skip("SATX_BENCHMARKS is not set")
    return Path(os.environ["SATX_BENCHMARKS"])


@dataclass
class Ran:
    status: int
    out: str
    err: str


@pytest.fixture
def satx(capfd):
    """The command, in this process."""
    from sat_experiments.cli import main

    def call(*arguments):
        capfd.readouterr()
        status = main([str(argument) for argument in arguments])
        return Ran(status, *capfd.readouterr())

    return call


@pytest.fixture
def config():
    """Write a tiny config, with some keys replaced."""

    def write(**keys):
        values = {
            "name": "tiny",
            "instances": [{"generator": "ksat", "variables": 20, "clauses": 86, "count": 2}],
            "solvers": {"plain": {}},
        }
        Path("tiny.yaml").write_text(yaml.safe_dump(values | keys, sort_keys=False))
        return "tiny.yaml"

    return write


@pytest.fixture
def page():
    """A page in a real browser. Any script error, or any request to a network, fails the test."""
    found = (
        shutil.which("chromium")
        or shutil.which("chromium-browser")
        or shutil.which("google-chrome")
    )
    if not found:
        pytest.skip("there is no Chromium")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=found)
        opened, faults = browser.new_page(offline=True), []
        opened.on("pageerror", faults.append)
        opened.on("request", lambda sent: sent.url.startswith("http") and faults.append(sent.url))
        yield opened
        browser.close()
    assert not faults
