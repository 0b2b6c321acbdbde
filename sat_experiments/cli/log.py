import re

import click

from sat_experiments._support.errors import SatxError

from . import _completion
from ._shared import assignments


@click.command("log")
@click.argument("results", shell_complete=_completion.paths)
@click.option("--where", metavar="COLUMN=VALUE", multiple=True, help="Show only these runs.")
def command(results: str, where: tuple[str, ...]) -> None:
    """Show the start and the end of what outside programs printed, run by run."""
    from sat_experiments.analysis.selection import select
    from sat_experiments.report.formats import one_line
    from sat_experiments.report.summary import run_heading
    from sat_experiments.store.opening import one_experiment
    from sat_experiments.store.reading import load_experiment, read_logs

    experiment = load_experiment(one_experiment(results))
    if (runs := select(experiment.runs, assignments(where, "--where"))).empty:
        raise SatxError(f"{results}: there are no such runs; `satx export` lists them all")
    if (runs := runs[experiment.logs[runs.index].notna() | (runs["detail"] != "")]).empty:
        raise SatxError(f"{results}: these runs have no log; only an outside program leaves one")
    for (_, run), text in zip(runs.iterrows(), read_logs(experiment, runs), strict=True):
        cause = f" ({run['detail']})" * bool(run["detail"])
        click.echo(one_line(f"== {run_heading(run)}{cause}"))
        # A program's control codes would act on the terminal.
        click.echo(re.sub(r"\x1b\[[0-9;?]*[A-Za-z]|[\x00-\x08\x0b-\x1f\x7f]", "", text))
