import click


@click.command("report")
@click.argument("results")
@click.option("--config", metavar="FILE", help="Use this file's figures and claims. Nothing runs.")
def command(results: str, config: str | None) -> None:
    """Write report.html and claims.json into RESULTS, a folder of one experiment or of several."""
    from sat_experiments.workflows.present import report

    click.echo(report(results, config))
