import click


@click.command("plot")
@click.argument("results")
def command(results: str) -> None:
    """Draw the figures of RESULTS, one experiment's folder or a folder of them.

    Each goes in its experiment's figures/ as PNG, PDF and SVG, with its numbers as CSV.
    """
    from sat_experiments.report.figures import plot

    for file in plot(results):
        if file.suffix in (".png", ".md"):
            click.echo(file)
