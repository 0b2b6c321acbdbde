import click

from sat_experiments._support.errors import counted

from . import _completion
from ._shared import print_outcome, say


@click.command("merge")
@click.argument("results", nargs=-1, required=True, shell_complete=_completion.paths)
@click.option(
    "--out",
    metavar="DIR",
    shell_complete=_completion.paths,
    required=True,
    help="A new folder, or an earlier merge.",
)
def command(results: tuple[str, ...], out: str) -> int:
    """Combine several results folders into one. A run that is in several counts once.

    The exit status is 1 if answers contradict each other, or one is wrong.
    """
    from sat_experiments.workflows.merge import merge

    experiment, contradictions = merge(results, out)
    sound = print_outcome(experiment)
    if contradictions:
        say(f"warning: the folders give opposite answers for {counted(contradictions, 'run')}")
    say(f"\nthe results are in {out}")
    return 0 if sound and not contradictions else 1
