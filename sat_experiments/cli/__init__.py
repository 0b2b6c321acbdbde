"""The `satx` command. Each file here is one subcommand, and loads only when it is used."""

import logging
import os
import sys
from importlib import import_module

import click
from click.shell_completion import CompletionItem

from sat_experiments import __version__
from sat_experiments._support.errors import SatxError, unknown

_JOBS = {
    "Run an experiment": {
        "run": "Make the runs that a config describes, or resume them.",
        "status": "Show how far an experiment has come.",
        "tune": "Search for a solver's best options.",
        "reproduce": "Run the bundled studies of the five papers.",
    },
    "Read its results": {
        "report": "Judge the claims, and write one HTML page.",
        "plot": "Draw the figures.",
        "rank": "Rank the solvers, as a competition does.",
        "advise": "Say whether restarts would help, and when to restart.",
        "select": "Learn to pick a solver per instance. Runs the folder's code.",
        "export": "Print the runs, or their instances' features, as CSV.",
    },
    "Check and combine results": {
        "log": "Show what outside solvers printed.",
        "instance": "Write or shrink the runs' formulas. Runs the folder's code.",
        "verify": "Check that stored runs repeat. Runs the folder's code.",
        "import": "Turn another tool's table of times into a results folder.",
        "merge": "Combine several results folders into one.",
    },
    "Work on one formula": {
        "generate": "Generate a formula, as a DIMACS file.",
        "solve": "Solve a DIMACS or iCNF file.",
        "simplify": "Write a formula as it is after preprocessing and darts.",
        "check": "Check a model or a DRAT proof.",
        "view": "Turn the trace of a search into an interactive page.",
    },
    "Look up and set up": {
        "list": "List the solvers, generators, studies and kinds of figure.",
        "fetch": "Download public benchmark files.",
        "schema": "Print a JSON Schema for configs, for your editor.",
    },
}
_COMMANDS = {name: summary for job in _JOBS.values() for name, summary in job.items()}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            if ctx.resilient_parsing:  # The shell is completing a line.
                return None
            raise click.UsageError(unknown("command", cmd_name, _COMMANDS))
        command: click.Command = import_module(f"{__name__}.{cmd_name}").command
        return command

    def shell_complete(self, ctx: click.Context, incomplete: str) -> list[CompletionItem]:
        """Click's own would import every command to read its help."""
        names = [name for name in _COMMANDS if name.startswith(incomplete)]
        flags = click.Command.shell_complete(self, ctx, incomplete)
        return [CompletionItem(name, help=_COMMANDS[name]) for name in names] + flags

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        width = max(map(len, _COMMANDS))
        for job, commands in _JOBS.items():
            with formatter.section(job):
                formatter.write_dl([(name.ljust(width), text) for name, text in commands.items()])


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="satx")
def satx() -> None:
    """Run experiments on SAT solvers, and judge their results.

    Describe an experiment in a YAML file, make its runs with `satx run FILE`, and read them with
    `satx report results/NAME`. `satx COMMAND --help` explains each command.
    """


class _Messages(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        prefix = "warning: " if record.levelno >= logging.WARNING else ""
        click.echo(prefix + record.getMessage(), err=True)


def main(arguments: list[str] | None = None) -> int:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # Idle threads would count as CPU time.
    logger = logging.getLogger("sat_experiments")
    logger.handlers = [_Messages()]
    logger.setLevel(logging.INFO)
    try:
        return int(satx.main(arguments, "satx", standalone_mode=False) or 0)
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        return 2
    except click.ClickException as error:
        return _fail(error.format_message(), 2)
    except (SatxError, OSError) as error:
        return _fail(str(error), 1)
    except MemoryError:
        return _fail("out of memory", 1)
    except (click.Abort, KeyboardInterrupt) as error:
        if isinstance(error.__cause__, EOFError):  # Click takes any for the end of a prompt.
            return _fail(f"a file or a pipe ended early ({error.__cause__})", 1)
        return 130


def _fail(cause: str, status: int) -> int:
    print(f"error: {' '.join(cause.splitlines())}", file=sys.stderr)
    return status
