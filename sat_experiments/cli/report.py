import click


@click.command("report")
@click.argument("results")
def command(results: str) -> None:
    """Write report.html and claims.json into RESULTS, a folder of one experiment or of several."""
    from sat_experiments.report.page import report

    click.echo(report(results))
