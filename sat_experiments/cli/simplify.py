from dataclasses import replace

import click

from sat_experiments._support.errors import counted

from . import _completion
from ._settings import options_from
from ._shared import refuse_overwriting, say

_ANSWERS = {"SAT": "a dart found a model", "UNSAT": "the formula is refuted already"}


@click.command("simplify")
@click.argument("file", shell_complete=_completion.paths)
@click.option(
    "-o",
    "--output",
    required=True,
    metavar="OUT",
    shell_complete=_completion.paths,
    help='A file, or "-" to print it.',
)
@click.option(
    "--set",
    "settings",
    multiple=True,
    metavar="OPTION=VALUE",
    help="An option of cdcl, such as darts=250 or eliminate=true.",
)
@click.option("--seed", default=0, help="The random seed. The variables keep their numbers.")
@click.option(
    "--time-limit", metavar="T", help="Stop after this CPU time, such as 30, 500ms or 5min."
)
@click.option("--force", is_flag=True, help="Accept fewer clauses than the header promises.")
def command(
    file: str,
    output: str,
    settings: tuple[str, ...],
    seed: int,
    time_limit: str | None,
    force: bool,
) -> None:
    """Write a DIMACS FILE as it is after preprocessing and darts, for any solver to read.

    A dart sets random variables until it meets a conflict, and learns a clause that forbids its
    cause. With --set darts=N, the clauses of N darts are added to the formula.
    """
    from sat_experiments._support.options import parse_options
    from sat_experiments.cnf.dimacs import dimacs_chunks, read_dimacs, write_dimacs
    from sat_experiments.config.keys import Limits
    from sat_experiments.solvers.cdcl.simplification import SimplificationOptions
    from sat_experiments.workflows.simplify import simplify

    refuse_overwriting(file, None if output == "-" else output)
    given = options_from(settings, SimplificationOptions)
    options = parse_options(SimplificationOptions, given, "simplify")
    limit = parse_options(Limits, {"time": time_limit}, "the limits").time
    formula = read_dimacs(file, force=force)
    done = simplify(formula, options, seed, limit)
    how = " ".join(["satx simplify", *(f"--set {own}" for own in settings), f"--seed {seed}"])
    left = replace(done.formula, comments=(how,))
    if output == "-":
        for chunk in dimacs_chunks(left):
            click.echo(chunk, nl=False)
    else:
        write_dimacs(left, output)
    say(
        f"{counted(len(formula), 'clause')} became {len(left):,} in {done.cpu_seconds:.3f} s: "
        f"{counted(done.darts, 'dart')} thrown, {counted(done.eliminated, 'variable')} eliminated"
        + (f"; {_ANSWERS[done.answer]}" if done.answer else "")
    )
    if not (options.darts or options.rewrites()):
        say("warning: nothing was asked for; try --set darts=250 or --set eliminate=true")
