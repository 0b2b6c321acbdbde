import re
import shlex
import shutil
import subprocess
import sys
from contextlib import redirect_stdout
from io import StringIO
from pathlib import Path

import pytest

from tests.helpers import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
REFERENCE = ROOT / "results" / "standard"


def blocks(page):
    """The fenced blocks that a comment marks for the tests; docs/architecture.md has the marks."""
    return re.findall(r"<!-- test: (\S+) -->\n```(\w+)\n(.*?)```", page.read_text(), re.DOTALL)


def run_commands(text, satx, statuses):
    printed = ""
    for words in filter(None, (shlex.split(line, comments=True) for line in text.splitlines())):
        if words[0] == "pdflatex":
            made = subprocess.run(words, stdin=subprocess.DEVNULL, capture_output=True)
            assert (made.returncode, b"Overfull" in made.stdout) == (0, False), made.stdout
            continue
        ran = satx(*words[1:])
        assert (words[0], ran.status in statuses) == ("satx", True), (words, ran.err)
        printed += ran.out + ran.err
    return printed


def lines_missing(shown, printed, numbers_vary=False):
    """Spacing does not count, and "..." stands for any text."""

    def plain(text):
        text = re.sub(r"-?\d([\d,.]*\d)?(e-\d+)?", "N", text) if numbers_vary else text
        return [" ".join(line.split()) for line in text.splitlines()]

    def is_there(line):
        pattern = ".*".join(map(re.escape, line.split("...")))
        return any(re.fullmatch(pattern, own) for own in plain(printed))

    return [line for line in plain(shown) if line and not is_there(line)]


def test_shown_output_is_held_against_the_real_one():
    printed = "solver  speed\nmine    1.25 (1.1–1.4)\n"
    assert lines_missing("solver speed\n...\nmine 1.25 ...", printed) == []
    assert lines_missing("mine 1.26 ...", printed) == ["mine 1.26 ..."]
    assert lines_missing("mine 2 (1–3)\nyours 2", printed, numbers_vary=True) == ["yours N"]


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if blocks(page)],
    ids=lambda page: page.name,
)
def test_the_manuals_examples_run(page, satx):
    if page.name == "own-solver.md" and not all(map(shutil.which, ("cadical", "pdflatex"))):
        pytest.skip("it needs cadical and pdflatex")
    printed = ""
    for action, language, text in blocks(page):
        if action in ("prints", "prints-roughly"):
            assert not lines_missing(text, printed, action == "prints-roughly"), printed
        elif action == "in-summary":
            summary = Path(printed.splitlines()[0]).with_name("summary.md").read_text()
            assert not lines_missing(text, summary.replace("|", "\n")), summary
        elif action not in ("run", "fails"):
            Path(action).write_text(text)
        elif language == "python":
            with redirect_stdout(StringIO()) as out:
                exec(text, {"__name__": "example"})
            printed = out.getvalue()
        else:
            printed = run_commands(text, satx, (0, 10, 20) if action == "run" else (1,))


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


def test_the_sites_search_needs_no_server(page, tmp_path):
    build = [sys.executable, "-m", "mkdocs", "build", "--quiet", "--site-dir", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    page.goto((tmp_path / "index.html").as_uri())
    page.locator("input.md-search__input").press_sequentially("vivify")
    page.wait_for_selector(".md-search-result__link[href*='techniques.html']", state="attached")
