import re
from pathlib import Path

import sat_experiments
from tests.helpers import ROOT


def test_an_installed_plugin_adds_a_family_and_a_solver(tmp_path, monkeypatch):
    code = re.search(
        r"<!-- test: lab.py -->\n```python\n(.*?)```",
        (ROOT / "docs/extending.md").read_text(),
        re.DOTALL,
    )
    Path("lab.py").write_text(code[1])
    Path("lab-1.dist-info").mkdir()
    Path("lab-1.dist-info/METADATA").write_text("Name: lab\nVersion: 1\n")
    Path("lab-1.dist-info/entry_points.txt").write_text(
        "[sat_experiments.generators]\nchain = lab:CHAIN\n"
        "[sat_experiments.solvers]\nguess = lab:GUESS\n"
    )
    monkeypatch.syspath_prepend(tmp_path)
    config = {
        "instances": [{"generator": "chain", "length": [2, 40]}],
        "solvers": {"g": {"solver": "guess"}},
    }
    assert list(sat_experiments.run(config, "out", workers=1)["status"]) == ["SAT", "LIMIT"]
