from typing import Any

import click

from . import _completion
from ._shared import budget_option, print_outcome, print_workload, resumable, say, sweep_options


@click.command("run")
@click.argument("config", shell_complete=_completion.paths)
@click.option(
    "--out",
    metavar="DIR",
    shell_complete=_completion.paths,
    help="The results folder. Default: results/[SCALE/]NAME.",
)
@sweep_options
@budget_option
@click.option("--redo", metavar="LABEL", multiple=True, help="Make this solver's runs again.")
@click.option(
    "--until-decided", is_flag=True, help="Add runs until the claims are decided; see `grow`."
)
@click.option("--dry-run", is_flag=True, help="Only count the runs and estimate their cost.")
def command(
    config: str, out: str | None, scale: str | None, dry_run: bool, until_decided: bool, **how: Any
) -> int:
    """Run every solver of CONFIG on every instance. CONFIG is a YAML file or a study's name.

    Runs that are already stored are not run again. The exit status is 1 if an answer was wrong,
    or if every run ended in an error.
    """
    with resumable():
        from sat_experiments.workflows.run import (
            deadline_after,
            prepare,
            require_instances,
            runner_for,
        )

        deadline = deadline_after(how.pop("budget"))
        plan, folder = prepare(config, scale, out, dry=dry_run)
        require_instances(plan)
        run = runner_for(plan, until_decided)
        if dry_run:
            print_workload(plan, folder, how["redo"])
            return 0
        run(plan, folder, deadline=deadline, **how)
    from sat_experiments.store.reading import load_experiment

    sound = print_outcome(load_experiment(folder))
    say(f"\nthe results are in {folder}; try `satx plot`, `satx report` or `satx export` on it")
    return 0 if sound else 1
