from pathlib import Path

import click

from . import _completion
from ._shared import refuse_overwriting


@click.command("view")
@click.argument("trace", shell_complete=_completion.paths)
@click.option(
    "-o",
    "--output",
    metavar="FILE.html",
    shell_complete=_completion.paths,
    help="The page to write. Default: beside the trace.",
)
def command(trace: str, output: str | None) -> None:
    """Turn a TRACE from `satx solve --trace` into one HTML page that works offline."""
    from sat_experiments.report.viewer import write_viewer

    page = output or Path(trace).parent / f"{Path(trace).stem}.html"
    refuse_overwriting(trace, page)
    write_viewer(trace, page)
    click.echo(page)
