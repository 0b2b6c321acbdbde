import click


@click.command("plot")
@click.argument("results")
@click.option("--config", metavar="FILE", help="Use this file's figures and claims. Nothing runs.")
def command(results: str, config: str | None) -> None:
    """Draw the figures of RESULTS, one experiment's folder or a folder of them.

    Each goes in its experiment's figures/ as PNG, PDF and SVG, with its numbers as CSV.
    """
    from sat_experiments.workflows.present import plot

    for file in plot(results, config):
        if file.suffix in (".png", ".md"):
            click.echo(file)
