"""What several commands have in common."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from sat_experiments._support.errors import SatxError, counted

if TYPE_CHECKING:
    from sat_experiments.config.plan import Plan
    from sat_experiments.store.reading import Experiment

F = TypeVar("F", bound=Callable[..., Any])
_MOST_FAILURES = 20


def say(message: str) -> None:
    """Messages go to standard error, which leaves standard output to data."""
    click.echo(message, err=True)


def sweep_options(command: F) -> F:
    for decorate in (
        click.option(
            "--retry-failed", is_flag=True, help="Repeat the ERROR, MEMOUT and WRONG runs."
        ),
        click.option(
            "--scheduler", metavar="ADDRESS", help="Run on this Dask scheduler's workers."
        ),
        click.option(
            "--scale",
            type=click.Choice(["quick", "standard", "paper"]),
            help="The size to run, if the config has `scales`. Default: quick.",
        ),
        click.option(
            "--workers", type=click.IntRange(1), help="Runs at a time. Default: one for each core."
        ),
    ):
        command = decorate(command)
    return command


budget_option = click.option(
    "--budget", metavar="TIME", help="Start no new run after this much wall time, such as 2h."
)


files_option = click.option(
    "--files",
    "also",
    metavar="DIR",
    multiple=True,
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="Also look in this folder for instance files and programs that have moved.",
)


def assignments(given: Sequence[str], flag: str) -> dict[str, str]:
    for item in given:
        if "=" not in item:
            raise click.UsageError(f"{flag} takes NAME=VALUE, not {item!r}")
    return {name.strip(): value for name, _, value in (item.partition("=") for item in given)}


def refuse_overwriting(source: str, *targets: str | Path | None) -> None:
    names = [os.path.realpath(path) for path in (source, *targets) if path]
    if len(set(names)) < len(names):
        raise SatxError("an output would overwrite another file of this command; rename it")


@contextmanager
def resumable() -> Iterator[None]:
    try:
        yield
    except KeyboardInterrupt:
        say("\ninterrupted. Every finished run is stored; run the same command again to resume")
        raise click.exceptions.Exit(130) from None


def print_workload(plan: "Plan", folder: Path, redo: Sequence[str] = ()) -> None:
    from sat_experiments.report.formats import count
    from sat_experiments.runner.estimate import workload

    left = workload(plan, folder, redo)
    seeds = len(plan.config.seed_list)
    sizes = {"instance": plan.instances, "solver": len(plan.variants), "seed": seeds}
    factors = " × ".join(counted(many, noun) for noun, many in sizes.items())
    runs = count(plan.runs, "run")
    click.echo(f"{plan.config.name}: {runs} ({factors}), {left.done} already done")
    if plan.steps > 1:
        most = f"{plan.steps} steps, to at most {plan.runs_to(-1):,} runs"
        click.echo(f"that is the first of {most} if no claim is decided")
    if left.unchecked:
        click.echo(f"satx's source has changed, so a replay must confirm {left.unchecked} of them")
    hours = (
        "unknown"
        if left.core_hours is None
        else f"{left.core_hours:,.{1 if left.core_hours >= 10 else 3}f}"
    )
    click.echo(f"core-hours left: {hours} ({left.basis})")


def print_outcome(experiment: "Experiment", cost: str = "cpu_seconds") -> bool:
    """Print the results and the failures. False if the numbers cannot be trusted."""
    from sat_experiments.report.formats import as_aligned
    from sat_experiments.report.summary import results_table

    click.echo(as_aligned(results_table(experiment, cost)))
    if experiment.steps and experiment.config["claims"]:
        from sat_experiments.report.verdicts import closing_table

        click.echo("\n" + as_aligned(closing_table(experiment)))
        if experiment.looks > 1:
            click.echo(
                f"A claim may be judged at each of {experiment.looks} steps, so its interval is "
                "wider than one in the first table."
            )
    print_cautions(experiment, timed="seconds" in cost)
    print_failures(experiment)
    statuses = experiment.runs["status"]
    return not (statuses == "WRONG").any() and set(statuses) != {"ERROR"}


def print_cautions(experiment: "Experiment", timed: bool = True) -> None:
    from sat_experiments.report.summary import cautions

    for caution in cautions(experiment, timed):
        say(f"warning: {caution}")


def print_failures(experiment: "Experiment") -> None:
    from sat_experiments.report.formats import as_aligned
    from sat_experiments.report.summary import failures_table

    if (failures := failures_table(experiment.runs)).empty:
        return
    again = "; --retry-failed runs them again" * ("origin" not in experiment.config)
    say(f"\n{counted(failures['runs'].sum(), 'run')} failed{again}:")
    say(as_aligned(failures[:_MOST_FAILURES]))
    if len(failures) > _MOST_FAILURES:
        say("`satx export` lists the rest")
    if experiment.logs.notna().any():
        first = failures["status"][0]
        say(f"`satx log {experiment.folder} --where status={first}` shows their output")


def table_options(command: F) -> F:
    """How to read another tool's table: they give `columns` and `time_limit`."""

    def as_seconds(_: object, __: object, text: str | None) -> float | None:
        from sat_experiments._support.units import seconds

        try:
            return None if text is None else seconds(text)
        except ValueError as error:
            raise click.BadParameter(str(error)) from None

    command = click.option(
        "--column",
        "columns",
        metavar="ROLE=NAME",
        multiple=True,
        callback=lambda _, __, given: assignments(given, "--column"),
        help="Say which column has a role: instance, solver, status, time, seed or check. "
        "With ignore=A,B, those columns do not affect who solved what.",
    )(command)
    return click.option(
        "--time-limit", metavar="T", callback=as_seconds, help="The time limit of the table's runs."
    )(command)
