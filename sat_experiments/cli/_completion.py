"""What the shell offers for a value when the user presses Tab."""

import click
from click.shell_completion import CompletionItem


def paths(ctx: click.Context, _: click.Parameter, typed: str) -> list[CompletionItem]:
    return [CompletionItem(typed, type="file")]


def studies(ctx: click.Context, _: click.Parameter, typed: str) -> list[str]:
    from sat_experiments.config.keys import bundled_studies

    return [name for name in bundled_studies() if name.startswith(typed)]


def solvers(ctx: click.Context, _: click.Parameter, typed: str) -> list[str]:
    from sat_experiments.solvers.interface import SOLVERS

    return [name for name in SOLVERS.all() if name.startswith(typed)]


def settings(ctx: click.Context, _: click.Parameter, typed: str) -> list[CompletionItem]:
    """The options of the chosen solver. A solver in a user's file is not loaded for this."""
    from sat_experiments._support.options import describe
    from sat_experiments.solvers.interface import SOLVERS

    solver = SOLVERS.all().get(ctx.params.get("solver") or "cdcl")
    return [
        CompletionItem(f"{option.name}=", help=option.help)
        for option in (describe(solver.options) if solver else [])
        if option.name.startswith(typed)
    ]
