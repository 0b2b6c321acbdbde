import json
from pathlib import Path

import click

from . import _completion
from ._shared import files_option, print_cautions, say


@click.command("select")
@click.argument("results", shell_complete=_completion.paths)
@click.option(
    "--penalty", default=2.0, help="An unsolved run costs this many times the limit. Default: 2."
)
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
@files_option
def command(results: str, penalty: float, as_json: bool, also: tuple[Path, ...]) -> None:
    """Learn from RESULTS which solver to pick for each instance, and say how much that gains.

    It saves the features and the selector in RESULTS, for `solver: select`. It runs code from that
    folder, such as its generators, so use it only on one that you trust.
    """
    from sat_experiments.report import selection
    from sat_experiments.workflows.select import select

    found = select(results, penalty, also)
    about = found.race, found.evaluation, found.formulas, penalty
    if as_json:
        click.echo(json.dumps(selection.as_record(*about), indent=2))
    else:
        click.echo(selection.as_text(*about))
    print_cautions(found.experiment)
    if found.path:
        say(f"saved {found.path}, for {{solver: select, trained_on: {found.path.parent}}}")
