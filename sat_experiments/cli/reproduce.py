import shutil
import time
from pathlib import Path
from typing import Any

import click

from . import _completion
from ._shared import budget_option, print_outcome, print_workload, resumable, say, sweep_options


@click.command("reproduce")
@click.argument("studies", metavar="[STUDY]...", nargs=-1, shell_complete=_completion.studies)
@click.option(
    "--out",
    metavar="DIR",
    shell_complete=_completion.paths,
    default="results",
    help="Runs go in DIR/SCALE/STUDY.",
)
@sweep_options
@budget_option
@click.option("--dry-run", is_flag=True, help="Only count the runs and estimate their cost.")
def command(
    studies: tuple[str, ...], out: str, scale: str | None, dry_run: bool, **how: Any
) -> int:
    """Run the bundled studies, or those named, draw their figures and judge their claims.

    `satx list studies` shows their names. A study that has the key `grow` gets more runs until its
    claims are decided.
    """
    scale, sound = scale or "quick", True
    with resumable():
        from sat_experiments.config.keys import bundled_studies, load_config
        from sat_experiments.store.reading import load_experiment
        from sat_experiments.workflows.present import report
        from sat_experiments.workflows.run import (
            deadline_after,
            how_to_fetch,
            in_order,
            prepare,
            runner_for,
        )

        deadline = deadline_after(how.pop("budget"))
        for name in in_order(list(studies), scale):
            if time.monotonic() > deadline:
                say(f"the budget is spent before {name}")
                break
            programs = load_config(bundled_studies()[name], scale)[0].programs
            if missing := [program for program in programs if not shutil.which(program)]:
                say(f"{name} is not run, for lack of the program {missing[0]}")
                continue
            plan, folder = prepare(bundled_studies()[name], scale, root=out, dry=dry_run)
            if not plan.sources:
                say(f"{name} is not run, for lack of public files; {how_to_fetch(plan)}")
            if dry_run:
                print_workload(plan, folder)
                continue
            runner_for(plan, plan.steps > 1)(plan, folder, deadline=deadline, **how)
            if plan.sources:
                sound &= print_outcome(load_experiment(folder))
            say("")
        if not dry_run:
            page = report(Path(out, scale))
            click.echo(
                f"the figures are in {Path(out, scale, '*', 'figures')}, and the report is {page}"
            )
    return 0 if sound else 1
