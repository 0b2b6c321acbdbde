import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.helpers import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
REFERENCE = ROOT / "results" / "standard"


def blocks(page):
    """The fenced blocks that a comment marks for the tests: `run`, or a file's name."""
    return re.findall(r"<!-- test: (\S+) -->\n```(\w+)\n(.*?)```", page.read_text(), re.DOTALL)


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if blocks(page)],
    ids=lambda page: page.name,
)
def test_the_manuals_examples_run(page, satx):
    if page.name == "own-solver.md" and not all(map(shutil.which, ("cadical", "pdflatex"))):
        pytest.skip("it needs cadical and pdflatex")
    for action, language, text in blocks(page):
        if action != "run":
            Path(action).write_text(text)
        elif language == "python":
            exec(text, {"__name__": "example"})
        else:
            for words in filter(
                None, (shlex.split(line, comments=True) for line in text.splitlines())
            ):
                if words[0] == "pdflatex":
                    made = subprocess.run(words, stdin=subprocess.DEVNULL, capture_output=True)
                    assert (made.returncode, b"Overfull" in made.stdout) == (0, False), made.stdout
                    continue
                ran = satx(*words[1:])
                assert (words[0], ran.status in (0, 10, 20)) == ("satx", True), (words, ran.err)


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
