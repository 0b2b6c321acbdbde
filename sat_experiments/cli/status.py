import json
from collections import Counter
from datetime import timedelta
from typing import TYPE_CHECKING, Any

import click

from sat_experiments._support.errors import counted

from . import _completion
from ._shared import print_failures

if TYPE_CHECKING:
    from sat_experiments.workflows.status import Status


@click.command("status")
@click.argument("results", shell_complete=_completion.paths)
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
def command(results: str, as_json: bool) -> None:
    """Show the progress, the failures and the time left of a sweep, running or not."""
    from sat_experiments.store.opening import find_experiments
    from sat_experiments.workflows.status import status

    found = list(map(status, find_experiments(results)))
    if as_json:
        each = {str(own.experiment.folder): _summed([own]) for own in found}
        click.echo(json.dumps(_summed(found) | ({"experiments": each} if found[1:] else {})))
        return
    for own in found:
        total = _summed([own])
        left = own.seconds_left
        state = "running" if own.running else "stopped" if left != 0 else "finished"
        planned = counted(total["planned"], "run")
        line = f"{own.experiment.name}: {total['done']:,} of {planned}, {state}"
        click.echo(line + (f", about {timedelta(seconds=round(left))} left" if left else ""))
        if total["statuses"]:
            click.echo("  " + ", ".join(f"{n:,} {name}" for name, n in total["statuses"].items()))
        print_failures(own.experiment)


def _summed(found: list["Status"]) -> dict[str, Any]:
    statuses = Counter(status for own in found for status in own.experiment.runs["status"])
    left = [own.seconds_left for own in found]
    return {
        "planned": sum(own.experiment.planned for own in found),
        "done": statuses.total(),
        "running": any(own.running for own in found),
        "statuses": dict(statuses.most_common()),
        "seconds_left": None if None in left else round(sum(filter(None, left)), 3),
    }
