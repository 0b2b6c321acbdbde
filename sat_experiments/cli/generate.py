from pathlib import Path
from typing import Any

import click

from sat_experiments._support.errors import counted
from sat_experiments._support.options import describe, parse_options
from sat_experiments._support.seeds import check_seed
from sat_experiments.cnf.dimacs import dimacs_chunks, write_dimacs
from sat_experiments.instances.families import FAMILIES, Family

from . import _completion
from ._shared import say


class _Families(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(FAMILIES.all())

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if ctx.resilient_parsing and cmd_name not in FAMILIES.all():
            return None  # Completing a line must not load a user's file.
        return _command_for(FAMILIES.get(FAMILIES.name_of(cmd_name)))


def _command_for(family: Family[Any]) -> click.Command:
    parameters: list[click.Parameter] = []
    for declared in describe(family.options):
        flag = declared.name.replace("_", "-")
        notes = "; ".join(
            filter(None, [declared.default and f"default: {declared.default}", declared.range])
        )
        text = declared.help + (f"  [{notes}]" if notes else "")
        if declared.kind == "boolean":
            parameters.append(click.Option([f"--{flag}/--no-{flag}"], default=None, help=text))
        else:
            parameters.append(click.Option([f"--{flag}"], metavar=declared.kind.upper(), help=text))
    parameters += [
        click.Option(["--seed"], type=int, default=0, help="The same seed gives the same file."),
        click.Option(
            ["--count"], type=click.IntRange(1), help="Write this many formulas into a folder."
        ),
        click.Option(
            ["-o", "--output"],
            metavar="FILE",
            shell_complete=_completion.paths,
            help="The file, or with --count the folder. Default: standard output.",
        ),
    ]

    def generate(seed: int, count: int | None, output: str | None, **values: Any) -> None:
        given = {name: value for name, value in values.items() if value is not None}
        options = parse_options(family.options, given, family.name)
        check_seed(seed)
        if count is not None:
            folder = Path(output or family.name)
            for own in range(seed, seed + count):
                name = f"{family.name}-{own:0{len(str(seed + count - 1))}}.cnf"
                write_dimacs(family.instance(options, own), folder / name)
            say(f"wrote {counted(count, 'instance')} to {folder}")
        elif output in (None, "-"):
            for chunk in dimacs_chunks(family.instance(options, seed)):
                click.echo(chunk, nl=False)
        else:
            write_dimacs(family.instance(options, seed), str(output))

    return click.Command(family.name, params=parameters, callback=generate, help=family.summary)


command = _Families(
    "generate",
    help="Generate an instance of a family, as DIMACS.",
    subcommand_metavar="FAMILY [OPTIONS]",
)
