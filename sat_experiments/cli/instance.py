from pathlib import Path
from typing import Any

import click

from . import _completion
from ._shared import assignments, files_option


@click.command("instance")
@click.argument("results", shell_complete=_completion.paths)
@click.option("--where", metavar="COLUMN=VALUE", multiple=True, help="Take only these runs.")
@click.option(
    "-o",
    "--out",
    metavar="DIR",
    required=True,
    type=click.Path(file_okay=False, path_type=Path),
    help="The folder for the files.",
)
@click.option(
    "--shrink", is_flag=True, help="Cut each failure down to a small formula that still fails."
)
@click.option("--all", "every", is_flag=True, help="Include the runs of earlier configs.")
@files_option
def command(results: str, where: tuple[str, ...], **how: Any) -> None:
    """Write each run's formula as its solver saw it, and print the command that repeats the run.

    This RUNS CODE from RESULTS, with your rights: its families and hooks, and with --shrink its
    solvers. Use it only on results that you trust.
    """
    from sat_experiments.workflows.instance import write_instances

    write_instances(results, assignments(where, "--where"), click.echo, **how)
