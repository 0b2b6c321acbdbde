from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from sat_experiments._support.errors import SatxError, counted, listed

from . import _completion
from ._shared import files_option, say

if TYPE_CHECKING:
    from sat_experiments.workflows.verify import Findings

_MOST_DIFFERENCES = 10  # For each experiment.


@click.command("verify")
@click.argument("results", shell_complete=_completion.paths)
@click.option(
    "--sample",
    "share",
    metavar="SHARE",
    type=float,
    help="The share of each variant's runs to replay; 1 is all of them.",
)
@click.option(
    "--budget", metavar="TIME", help="CPU time for the replays. Without --sample it is 2min."
)
@click.option("--seed", default=0, help="Another seed draws another sample.")
@files_option
@click.option(
    "--workers", type=click.IntRange(1), help="Runs at a time. Default: one for each core."
)
@click.option(
    "--dry-run", "dry", is_flag=True, help="Only check the checksums and estimate the cost."
)
@click.option(
    "--unpack",
    metavar="DIR",
    shell_complete=_completion.paths,
    help="Only write out the config and code. Nothing runs.",
)
def command(results: str, budget: str | None, unpack: str | None, **how: Any) -> int:
    """Replay a sample of the runs in RESULTS, and exit with 1 if an answer or a counter differs.

    This RUNS CODE from RESULTS, with your rights, even with --dry-run: its hooks, families and
    command lines. Verify only what you trust. --unpack lets you read the code first.
    """
    from sat_experiments._support.units import seconds
    from sat_experiments.report.formats import count, one_line
    from sat_experiments.workflows import verify

    if unpack:
        click.echo("\n".join(map(one_line, verify.unpack(results, Path(unpack)))))
        return 0
    try:
        most = None if budget is None else seconds(budget)
    except ValueError as error:
        raise SatxError(f"the budget: {error}") from None
    found = verify.verify(results, budget=most, **how)
    for findings in found:
        click.echo("\n  ".join(map(one_line, _lines(findings))))
    runs, replayed = sum(own.runs for own in found), sum(own.replayed for own in found)
    if bare := runs - sum(own.with_checksum for own in found):
        say(f"runs without a checksum: {bare:,}. A change in one shows only in its replay")
    if differing := sum(len(own.differences) for own in found):
        raise SatxError(f"not verified, because of {count(differing, 'run')} with differences")
    if not (replayed or how["dry"]):
        raise SatxError("not verified, because no run could be replayed")
    if replayed:
        click.echo(f"verified: replayed {replayed:,} of {counted(runs, 'run')}, and none differs")
    return 0


def _lines(findings: "Findings") -> list[str]:
    from sat_experiments.report.formats import count

    differences = findings.differences
    counts = f"{findings.replayed:,} of {counted(findings.runs, 'run')} replayed"
    lines = [f"{findings.name}: {counts}, {count(len(differences), 'difference')}"]
    lines += [f"differs: {run}: {what}" for run, what in differences[:_MOST_DIFFERENCES]]
    if rest := differences[_MOST_DIFFERENCES:]:
        lines.append(f"differs: {count(len(rest), 'more run')}")
    for cause, whose in findings.obstacles.items():
        lines.append(f"could not replay {count(whose.total(), 'run')} of {listed(whose)}: {cause}")
    if findings.unmet:
        lines.append(f"the budget left out all runs of {listed(findings.unmet)}")
    return lines
