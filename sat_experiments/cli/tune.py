from typing import Any

import click

from sat_experiments._support.errors import counted

from . import _completion
from ._shared import print_outcome, resumable, say, sweep_options


@click.command("tune")
@click.argument("config", shell_complete=_completion.paths)
@click.option(
    "--out",
    metavar="DIR",
    shell_complete=_completion.paths,
    help="The results folder. Default: results/NAME-tuning.",
)
@sweep_options
def command(config: str, out: str | None, **how: Any) -> int:
    """Tune the options that CONFIG gives ranges or lists of values for.

    The search uses half of the instances. The best setting that it finds is then compared with the
    default on the other half, and saved as a config. After Ctrl-C, the same command resumes.
    """
    with resumable():
        from sat_experiments.report.tuning import changes, effort, verdict
        from sat_experiments.workflows.tune import tune

        tuned = tune(config, out, **how)
    held_out, findings = tuned.held_out, tuned.held_out.config["tuning"]
    for line in (*changes(findings), effort(findings)):
        click.echo(line)
    click.echo(f"\nOn the {counted(held_out.runs['instance'].nunique(), 'instance')} held out:")
    sound = print_outcome(held_out, findings["cost"])
    click.echo(verdict(held_out))
    say(f"the winner is in {tuned.config_file}, and `satx report {held_out.folder}` shows more")
    return 0 if sound else 1
