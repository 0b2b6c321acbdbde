import json

import click

from sat_experiments._support.errors import SatxError, counted, listed

from . import _completion


@click.command("report")
@click.argument("results", shell_complete=_completion.paths)
@click.option(
    "--config",
    metavar="FILE",
    shell_complete=_completion.paths,
    help="Take the figures and claims from this file.",
)
@click.option("--strict", is_flag=True, help="Exit with 1 unless every claim is reproduced.")
def command(results: str, config: str | None, strict: bool) -> None:
    """Judge the claims and draw the figures of RESULTS, a folder of one experiment or of several.

    It writes report.html, summary.md and claims.json into that folder, and solves nothing.
    """
    from sat_experiments.workflows.present import report

    click.echo(page := report(results, config))
    if strict:
        _require_reproduced(json.loads(page.with_name("claims.json").read_bytes()))


def _require_reproduced(claims: list[dict[str, str]]) -> None:
    if not claims:
        raise SatxError("--strict has nothing to check, as the config declares no claims")
    if failed := [own for own in claims if own["verdict"] != "reproduced"]:
        names = listed((f"{own['id']} ({own['verdict']})" for own in failed), most=10)
        share = f"{len(failed)} of {counted(len(claims), 'claim')}"
        raise SatxError(f"not reproduced, {share}: {names}")
