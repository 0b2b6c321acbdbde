import click

from . import _completion


@click.command("plot")
@click.argument("results", shell_complete=_completion.paths)
@click.option(
    "--config",
    metavar="FILE",
    shell_complete=_completion.paths,
    help="Take the figures and claims from this file.",
)
def command(results: str, config: str | None) -> None:
    """Draw the figures of RESULTS, one experiment's folder or a folder of them.

    Each figure goes into its experiment's figures/ as PNG, PDF and SVG, with its numbers as CSV.
    """
    from sat_experiments.workflows.present import plot

    for file in plot(results, config):
        if file.suffix in (".png", ".md"):
            click.echo(file)
