"""What MkDocs adds to the pages: the reference results, each command's help, and the API."""

import inspect
import json
import re
from collections.abc import Iterator
from importlib import import_module
from itertools import cycle
from pathlib import Path

import click
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page

from sat_experiments.cli import satx

ROOT = Path(__file__).parents[1]
RESULTS = ["results/README.md", "results/standard/summary.md", "results/standard/**/*.png"]
PUBLIC = [f"sat_experiments{name}" for name in ("", ".policies", ".incremental", ".families")]
_SENTENCE = 40  # Characters.
# A browser lets a page in a folder load no worker from a file, but does let it make one from text.
_WORKER = """if (location.protocol === "file:") {
  const source = URL.createObjectURL(new Blob([%s]));
  window.Worker = class extends Worker { constructor() { super(source); } };
}
"""


def on_files(files: Files, config: MkDocsConfig) -> Files:
    for pattern in RESULTS:
        for path in sorted(ROOT.glob(pattern)):
            name = path.relative_to(ROOT).as_posix()
            files.append(File.generated(config, name, abs_src_path=str(path)))
    return files


def on_page_markdown(markdown: str, page: Page, **_: object) -> str:
    name = page.file.src_uri
    if name == "commands.md":
        markdown += "\n".join(_commands())
    if name == "api.md":
        markdown += "\n".join(_public_names())
    if name == "results/standard/summary.md":  # Its tables would crowd the manual out of a search.
        page.meta |= {"search": {"exclude": True}, "hide": ["navigation"]}
    # In the repository results/ lies beside docs/, and in the site within it.
    return markdown.replace("](../results/", "](results/").replace("](../docs/", "](../")


def on_page_content(html: str, **_: object) -> str:
    return re.sub(r"<table>.*?</table>", lambda table: _stackable(table[0]), html, flags=re.DOTALL)


def on_post_build(config: MkDocsConfig) -> None:
    """Let the search work straight from the folder, with no server and no network."""
    site = Path(config.site_dir)
    index = (site / "search/search_index.json").read_text()
    (site / "search/search_index.js").write_text(f"var __index = {index}")
    (worker,) = site.glob("assets/javascripts/workers/search.*.min.js")
    (site / "search/worker.js").write_text(_WORKER % json.dumps(worker.read_text()))


def _stackable(table: str) -> str:
    """Sentences in narrow columns are hard to read, so on a phone site.css stacks such cells."""
    headings = [re.sub(r"<.*?>", "", own) for own in re.findall(r"<th>(.*?)</th>", table)]
    cells = re.findall(r"<td>(.*?)</td>", table)
    if len(headings) < 3 or all(len(cell) < _SENTENCE for cell in cells):
        return table
    labels = cycle(headings)
    table = re.sub("<td>", lambda _: f'<td data-label="{next(labels)}">', table)
    return table.replace("<table>", "<table data-stacked>")


def _commands() -> Iterator[str]:
    top = click.Context(satx, info_name="satx", terminal_width=80)
    yield f"\n## All commands\n\n```text\n{satx.get_help(top)}\n```"
    for name in satx.list_commands(top):
        command = satx.get_command(top, name)
        assert command
        text = command.get_help(click.Context(command, top, name))
        yield f"\n### satx {name}\n\n```text\n{text}\n```"


def _public_names() -> Iterator[str]:
    for module in PUBLIC:
        yield f"\n## `{module}`"
        for name in import_module(module).__all__:
            yield f"\n::: {module}.{name}"
            if inspect.isclass(found := getattr(import_module(module), name)):
                # Only its methods, since the signature already lists its fields.
                methods = [own for own, _ in inspect.getmembers(found, inspect.isroutine)]
                shown = [own for own in vars(found) if own in methods and own[0] != "_"]
                yield f"    options: {{members: {shown}}}"
