from pathlib import Path

import click

from sat_experiments._support.errors import SatxError
from sat_experiments._support.files import write_text

from . import _completion
from ._shared import files_option


@click.command("export")
@click.argument("results", shell_complete=_completion.paths)
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    shell_complete=_completion.paths,
    help="The file to write. Default: standard output.",
)
@click.option("--all", "every", is_flag=True, help="Include earlier configs and a tuning's trials.")
@click.option(
    "--features", is_flag=True, help="Print each instance's features instead of the runs."
)
@files_option
def command(
    results: str, output: str | None, every: bool, features: bool, also: tuple[Path, ...]
) -> None:
    """Print the runs in RESULTS as CSV, with one row for each run."""
    from sat_experiments.report.formats import as_csv
    from sat_experiments.store.reading import load_results
    from sat_experiments.store.schema import FILE_NAME

    if output and Path(output).resolve().name == FILE_NAME:
        raise SatxError(f"{output} is a store's name; choose another, such as runs.csv")
    if features:
        from sat_experiments.workflows.features import load_features

        text = as_csv(load_features(results, every, also))
    elif also:
        raise click.UsageError("--files goes with --features")
    else:
        text = as_csv(load_results(results, all=every))
    if output in (None, "-"):
        click.echo(text.encode(), nl=False)
    else:
        write_text(str(output), text)
