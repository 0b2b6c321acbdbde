"""The studies, the manual, and the shape of the package."""

import importlib
import json
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

import sat_experiments
from sat_experiments._support.code_digest import source_digest
from sat_experiments.analysis.claims import judge
from sat_experiments.config.keys import SCALES, bundled_studies
from sat_experiments.instances import public
from sat_experiments.report.declarations import claims_of
from sat_experiments.solvers.interface import FAILED
from sat_experiments.store.reading import find_experiments, load_experiment
from sat_experiments.workflows.run import in_order, prepare

from .helpers import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
REFERENCE = ROOT / "results" / "standard"


@pytest.mark.parametrize("scale", SCALES)
def test_every_study_is_valid_at_every_scale(scale):
    plans = [prepare(name, scale, dry=True)[0] for name in bundled_studies()]
    claims = [(plan.config.paper, claim["id"]) for plan in plans for claim in plan.config.claims]
    assert len({name for _, name in claims}) == len(claims) >= 20
    assert len({paper for paper, _ in claims} - {""}) == 5


def test_a_study_comes_after_those_that_it_needs():
    assert in_order(["ensemble-schedules"], "quick") == ["ensemble-map", "ensemble-schedules"]


def test_reproduce_goes_on_past_a_study_that_lacks_its_files(satx, monkeypatch):
    monkeypatch.delenv("SATX_BENCHMARKS", raising=False)
    monkeypatch.setattr(public, "fetch_folder", lambda: Path("nothing"))
    ran = satx("reproduce", "tails-planning", "restarts-readings")
    assert (ran.status, "`satx fetch heavy-tails`" in ran.err) == (0, True)
    assert ran.out.strip().endswith("results/quick/report.html")
    assert Path("results/quick/restarts-readings/figures/readings.pdf").exists()
    assert {
        claim["verdict"] for claim in json.loads(Path("results/quick/claims.json").read_text())
    } == {"not run"}


def test_the_reference_stores_give_the_published_verdicts():
    published = {
        claim["id"]: claim for claim in json.loads((REFERENCE / "claims.json").read_text())
    }
    judged = {}
    for experiment in map(load_experiment, find_experiments(REFERENCE)):
        assert len(experiment.runs) == experiment.planned
        assert not experiment.runs["status"].isin(FAILED).any()
        for claim in claims_of(experiment):
            found = judge(claim, experiment.runs, experiment.limit(claim.cost))
            judged[claim.id] = found.verdict, pytest.approx(found.estimate.value)
    assert judged == {name: (c["verdict"], c["estimate"]) for name, c in published.items()}
    tally = re.search(r"Of \d+ claims: [^.]*", (REFERENCE / "summary.md").read_text())[0]
    assert tally in (ROOT / "README.md").read_text()


@pytest.mark.parametrize("scale", SCALES)
def test_make_reproduce_writes_beside_the_reference_results(scale):
    make = ["make", "--dry-run", "reproduce", f"SCALE={scale}"]
    printed = subprocess.run(make, cwd=ROOT, capture_output=True, text=True, check=True).stdout
    assert ROOT / re.search(r'--out "(.*)"', printed)[1] / scale != REFERENCE


def blocks(page):
    """The fenced blocks that a comment marks for the tests: `run`, or a file's name."""
    return re.findall(r"<!-- test: (\S+) -->\n```(\w+)\n(.*?)```", page.read_text(), re.DOTALL)


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if blocks(page)],
    ids=lambda page: page.name,
)
def test_the_manuals_examples_run(page, satx):
    for action, language, text in blocks(page):
        if action != "run":
            Path(action).write_text(text)
        elif language == "python":
            exec(text, {"__name__": "example"})
        else:
            for words in filter(
                None, (shlex.split(line, comments=True) for line in text.splitlines())
            ):
                ran = satx(*words[1:])
                assert (words[0], ran.status in (0, 10, 20)) == ("satx", True), (words, ran.err)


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


def test_the_reference_is_up_to_date():
    made = subprocess.run(
        [sys.executable, ROOT / "docs/make_reference.py"],
        capture_output=True,
        text=True,
        check=True,
    )
    assert made.stdout == (ROOT / "docs/reference.md").read_text(), "run `make docs`"


def test_the_manuals_links_lead_somewhere():
    for page in [*PAGES, ROOT / "results/README.md", REFERENCE / "summary.md"]:
        for target in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text()):
            assert (page.parent / target).exists(), (page.name, target)


@pytest.mark.parametrize("topic", [[], ["solvers"], ["generators"], ["studies"], ["plots"]])
def test_list_names_what_there_is(topic, satx):
    wanted = {
        "solvers": "darts = 0",
        "generators": "cliques = 0",
        "studies": "darts-grid",
        "plots": "cactus",
    }
    assert wanted[topic[0] if topic else "studies"] in satx("list", *topic).out


def test_every_public_name_loads():
    assert all(callable(getattr(sat_experiments, name)) for name in sat_experiments.__all__)


def test_help_loads_nothing_heavy():
    code = "import sys; from sat_experiments.cli import main; main(['--help']); print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True
    ).stdout.split()
    assert "click" in loaded
    assert not {"numpy", "numba", "pandas", "pydantic"} & set(loaded)


def test_a_change_in_a_callees_file_changes_the_cache_key(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    digests = set()
    for name, value in (("kit_a", 1), ("kit_b", 1), ("kit_c", 2)):
        Path(name).mkdir()
        for file, text in {
            "__init__": "from .a import X",
            "a": "from .b import X",
            "b": f"X = {value}",
        }.items():
            Path(name, f"{file}.py").write_text(text)
        importlib.invalidate_caches()
        digests.add(source_digest(importlib.import_module(name).__name__))
    assert len(digests) == 2


def test_a_study_is_found_without_its_papers_folder():
    assert prepare("configs/darts-grid.yaml", None)[0].config.name == "darts-grid"
