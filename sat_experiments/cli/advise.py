import json
from typing import Any

import click

from ._shared import assignments, table_options


@click.command("advise")
@click.argument("results", required=False)
@click.option("--cost", metavar="COLUMN", help="What a run costs. Default: conflicts.")
@click.option("--prior", type=float, help="The chance of SAT. Default: its share of the runs.")
@click.option("--budget", type=float, help="A cost to split among several solvers.")
@click.option(
    "--restart-cost", type=float, default=0, help="What starting again costs, in both criteria."
)
@click.option("--where", metavar="COLUMN=VALUE", multiple=True, help="Use only these runs.")
@click.option(
    "--for", "instance", metavar="FILE.cnf", help="Predict for this random 3-SAT formula."
)
@table_options
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
def command(results: str | None, where: tuple[str, ...], as_json: bool, **options: Any) -> None:
    """Say whether and when to restart. RESULTS is an experiment's folder, or a table as
    `satx import` reads it. The runs should have been made without restarts.

    With --for, RESULTS is a map of random 3-SAT; without it, the bundled map is used.
    """
    from sat_experiments.report.advice_text import in_words
    from sat_experiments.workflows.advise import advise

    advice = advise(results, where=assignments(where, "--where"), **options)
    click.echo(json.dumps(advice, indent=2) if as_json else in_words(advice))
