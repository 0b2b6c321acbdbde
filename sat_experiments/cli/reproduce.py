from pathlib import Path
from typing import Any

import click

from ._shared import print_outcome, print_workload, resumable, say, sweep_options


@click.command("reproduce")
@click.argument("studies", metavar="[STUDY]...", nargs=-1)
@click.option("--out", metavar="DIR", default="results", help="Runs go in DIR/SCALE/STUDY.")
@sweep_options
@click.option("--dry-run", is_flag=True, help="Only count the runs and estimate their cost.")
def command(
    studies: tuple[str, ...], out: str, scale: str | None, dry_run: bool, **how: Any
) -> int:
    """Run the bundled studies, or those named, draw their figures and judge their claims."""
    scale, sound = scale or "quick", True
    with resumable():
        from sat_experiments.config.keys import bundled_studies
        from sat_experiments.runner.sweep import run_plan
        from sat_experiments.store.reading import load_experiment
        from sat_experiments.workflows.present import report
        from sat_experiments.workflows.run import how_to_fetch, in_order, prepare

        for name in in_order(list(studies), scale):
            plan, folder = prepare(bundled_studies()[name], scale, root=out, dry=dry_run)
            if not plan.sources:
                say(f"{name} is not run, for lack of public files; {how_to_fetch(plan)}")
            if dry_run:
                print_workload(plan, folder)
                continue
            run_plan(plan, folder, **how)
            if plan.sources:
                sound &= print_outcome(load_experiment(folder))
            say("")
        if not dry_run:
            page = report(Path(out, scale))
            click.echo(
                f"the figures are in {Path(out, scale, '*', 'figures')}, and the report is {page}"
            )
    return 0 if sound else 1
