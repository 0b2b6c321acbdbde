import json

import click

from sat_experiments._support.errors import counted

from . import _completion
from ._shared import assignments, print_cautions, say


@click.command("rank")
@click.argument("results", shell_complete=_completion.paths)
@click.option("--where", metavar="COLUMN=VALUE", multiple=True, help="Use only these runs.")
@click.option(
    "--cost", metavar="COLUMN", default="cpu_seconds", help="What to rank by. Default: cpu_seconds."
)
@click.option("--json", "as_json", is_flag=True, help="Print a JSON list, best first.")
def command(results: str, where: tuple[str, ...], cost: str, as_json: bool) -> None:
    """Rank the solvers in RESULTS, as a competition does.

    The score is PAR-2: the mean cost, with an unsolved run counted as twice the limit. Each rank
    comes with the range of places that the runs cannot rule out.
    """
    from sat_experiments.report.formats import as_aligned
    from sat_experiments.workflows.rank import rank

    ranking = rank(results, assignments(where, "--where"), cost)
    if as_json:
        click.echo(json.dumps(ranking.records(), indent=2))
    else:
        click.echo(as_aligned(ranking.table()))
        runs = counted(ranking.standings[0].runs, "run")
        say(f"Each solver has {runs}. Unique: instances that no other solved.")
        say("Marginal contribution: how much the virtual best's PAR-2 rises without the solver.")
    if "seconds" in cost:
        print_cautions(ranking.experiment)
    if ranking.has_imported_runs:
        say("Imported runs are unchecked: satx has seen no model or proof for them.")
