import click


@click.command("fetch")
@click.argument("sets", metavar="[SET]...", nargs=-1)
@click.option("--mirror", metavar="URL", help="Fetch URL/SET/FILE in place of the pinned address.")
def command(sets: tuple[str, ...], mirror: str | None) -> None:
    """Download public benchmark files into the cache, and check their hashes.

    The sets are applications, competition, darts, formats, heavy-tails, other and restarts. If you
    name none, all are fetched.
    """
    from sat_experiments.instances.fetch import fetch

    click.echo(fetch(sets, mirror))
