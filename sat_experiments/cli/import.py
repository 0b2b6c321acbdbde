from typing import Any

import click

from sat_experiments._support.errors import counted

from . import _completion
from ._shared import say, table_options


@click.command("import")
@click.argument("table", shell_complete=_completion.paths)
@click.option(
    "--out",
    metavar="DIR",
    shell_complete=_completion.paths,
    required=True,
    help="The results folder to make.",
)
@table_options
def command(table: str, out: str, **how: Any) -> None:
    """Turn a TABLE of run times into a results folder. It reads CSV, TSV, ARFF and BenchExec.

    The table may have a row for each run or a column for each solver. TABLE may also be the folder
    of an ASlib scenario, whose features and folds are imported too. Imported runs count as
    unchecked, because satx has seen no model or proof for them.
    """
    from sat_experiments.workflows.importing import import_table

    found = import_table(table, out, **how)
    statuses = ", ".join(f"{count:,} {status}" for status, count in found.statuses.items())
    size = f"{counted(found.solvers, 'solver')} on {counted(found.instances, 'instance')}"
    click.echo(f"{counted(sum(found.statuses.values()), 'unchecked run')} of {size}: {statuses}")
    say(f"the results are in {out}; try `satx rank`, `satx plot` or `satx report` on it")
