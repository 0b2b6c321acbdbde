import json
from typing import Any

import click

from . import _completion
from ._shared import assignments, table_options


@click.command("advise")
@click.argument("results", required=False, shell_complete=_completion.paths)
@click.option("--cost", metavar="COLUMN", help="The column with the cost. Default: conflicts.")
@click.option(
    "--prior", type=float, help="The chance that a formula is SAT. Default: as in the runs."
)
@click.option("--budget", type=float, help="A total cost to divide among several solvers.")
@click.option("--restart-cost", type=float, default=0, help="What one restart costs. Default: 0.")
@click.option("--where", metavar="COLUMN=VALUE", multiple=True, help="Use only these runs.")
@click.option(
    "--for",
    "instance",
    metavar="FILE.cnf",
    shell_complete=_completion.paths,
    help="Predict for this random 3-SAT formula.",
)
@table_options
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
def command(results: str | None, where: tuple[str, ...], as_json: bool, **options: Any) -> None:
    """Say whether restarts would help a solver, and after how many steps to restart.

    RESULTS is a results folder, or a table that `satx import` can read. Its runs should have been
    made without restarts.

    With --for, predict the answer and the cost of one formula from runs on similar ones. If you
    name no RESULTS, the prediction comes from runs on random 3-SAT that are bundled with satx.
    """
    from sat_experiments.report.advice_text import in_words
    from sat_experiments.workflows.advise import advise

    advice = advise(results, where=assignments(where, "--where"), **options)
    click.echo(json.dumps(advice, indent=2) if as_json else in_words(advice))
