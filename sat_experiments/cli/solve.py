import json
import sys
import traceback
from contextlib import redirect_stdout
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from sat_experiments._support.errors import SatxError

from . import _completion
from ._settings import options_from
from ._shared import refuse_overwriting

if TYPE_CHECKING:
    from sat_experiments.solvers.interface import Result

_ANSWERS = {"SAT": ("SATISFIABLE", 10), "UNSAT": ("UNSATISFIABLE", 20)}
_MEASURES = ("cpu_seconds", "conflicts", "decisions", "propagations", "restarts", "wall_seconds")


@click.command("solve")
@click.argument("file", shell_complete=_completion.paths)
@click.option(
    "--solver",
    default="cdcl",
    metavar="NAME",
    shell_complete=_completion.solvers,
    help="One of `satx list solvers`. Default: cdcl.",
)
@click.option(
    "--set",
    "settings",
    multiple=True,
    metavar="OPTION=VALUE",
    shell_complete=_completion.settings,
    help="Set an option of the solver, such as darts=250. For an argument of your own "
    "function, write parameters.NAME=VALUE.",
)
@click.option(
    "--seed", default=0, help="The random seed. Any seed but 0 also shuffles the formula."
)
@click.option(
    "--time-limit", metavar="T", help="Stop after this CPU time, such as 30, 500ms or 5min."
)
@click.option("--conflict-limit", metavar="N", help="Stop after this many conflicts, such as 1e6.")
@click.option(
    "--proof", metavar="FILE", shell_complete=_completion.paths, help="Write a DRAT proof."
)
@click.option(
    "--trace",
    metavar="FILE",
    shell_complete=_completion.paths,
    help="Record every conflict, for `satx view`.",
)
@click.option("--force", is_flag=True, help="Accept fewer clauses than the header promises.")
@click.option(
    "--debug", is_flag=True, help="Run your own functions as plain Python, to debug them."
)
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
def command(file: str, as_json: bool, debug: bool, **more: Any) -> int:
    """Solve a DIMACS FILE, or standard input for "-".

    The exit status is 10 for SAT, 20 for UNSAT and 0 if a limit came first. In an iCNF file every
    query is answered, and the last one gives the status and the model.
    """
    try:
        # What a user's function prints must not end up inside the JSON.
        with redirect_stdout(sys.stderr if as_json else sys.stdout):
            result = _solve(file, debug, **more)
    except (SatxError, KeyboardInterrupt) as error:
        if debug and (cause := error.__cause__ if isinstance(error, SatxError) else error):
            _print_traceback(cause)
        raise
    measures = {name: getattr(result, name) for name in _MEASURES} | result.statistics
    if as_json:
        answer: dict[str, Any] = {
            "status": result.status,
            "model": result.model,
            "verified": result.verified,
        }
        answer |= {} if result.answers is None else {"answers": result.answers}
        click.echo(json.dumps(answer | measures))
    if result.status in ("ERROR", "WRONG"):
        raise SatxError(f"{result.status}: {result.detail}")
    if not as_json:
        _print_lines(result, measures)
    return _ANSWERS.get(result.status, ("", 0))[1]


def _solve(
    file: str,
    debug: bool,
    solver: str,
    settings: tuple[str, ...],
    time_limit: str | None,
    conflict_limit: str | None,
    force: bool,
    **more: Any,
) -> "Result":
    from sat_experiments._support.options import parse_options
    from sat_experiments.cnf.icnf import read_instance
    from sat_experiments.config.keys import Limits
    from sat_experiments.solvers.interface import SOLVERS
    from sat_experiments.workflows.solve import solve

    refuse_overwriting(file, more["proof"], more["trace"])
    declared = SOLVERS.get(SOLVERS.name_of(solver)).options
    if debug and "debug" not in declared.model_fields:
        raise SatxError(
            f"--debug is for your own functions in cdcl or bfs, and {solver} takes none"
        )
    options: dict[str, Any] = options_from(settings, declared) | ({"debug": True} if debug else {})
    parse_options(declared, options, solver)
    limits = parse_options(Limits, {"time": time_limit, "conflicts": conflict_limit}, "the limits")
    formula = read_instance(file, force=force)
    return solve(
        formula, solver, time_limit=limits.time, conflict_limit=limits.conflicts, **more, **options
    )


def _print_traceback(error: BaseException) -> None:
    from sat_experiments._support.shipping import is_library

    ours = str(Path(__file__).parents[1])
    report = traceback.TracebackException.from_exception(error)
    own = (f for f in report.stack if not (f.filename.startswith(ours) or is_library(f.filename)))
    report.stack = traceback.StackSummary.from_list(list(own))
    click.echo("".join(report.format()), err=True, nl=False)


def _print_lines(result: "Result", measures: dict[str, Any]) -> None:
    lines = [
        f"c {name}: {value if isinstance(value, str) else round(value, 6)}"
        for name, value in measures.items()
        if value is not None
    ]
    lines += [f"c query {number}: {own}" for number, own in enumerate(result.answers or (), 1)]
    if result.status not in _ANSWERS:
        lines.append(f"c stopped: {result.status}")
    lines.append(f"s {_ANSWERS.get(result.status, ('UNKNOWN', 0))[0]}")
    numbers = [] if result.model is None else [*map(str, result.model), "0"]
    lines += ["v " + " ".join(numbers[start : start + 12]) for start in range(0, len(numbers), 12)]
    click.echo("\n".join(lines))
