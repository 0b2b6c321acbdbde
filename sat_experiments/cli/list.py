import shutil
import textwrap
from typing import Any

import click

from sat_experiments._support.options import describe

_TOPICS = ("solvers", "generators", "studies", "plots")


@click.command("list")
@click.argument("topic", type=click.Choice(_TOPICS), required=False)
@click.argument("name", required=False)
def command(topic: str | None, name: str | None) -> None:
    """List the solvers, generators, studies and kinds of figure.

    Name a topic to see the options too, as in `satx list solvers` or `satx list solvers cdcl`.
    """
    for each in [topic] if topic else _TOPICS:
        if not topic:
            click.echo(f"{each}:")
        if each == "studies":
            _print_studies()
            continue
        registry = _registry(each)
        for item in [registry.get(name)] if name else registry.all().values():
            _print_row(f"  {item.name}", 22, item.summary)
            for declared in describe(item.options) if topic else []:
                limits = f" [{declared.range}]" if declared.range else ""
                setting = f"{declared.name} = {declared.default or 'none'}"
                _print_row(f"      {setting}", 36, f"{declared.help}{limits}")


def _print_row(term: str, indent: int, text: str) -> None:
    width = max(60, min(120, shutil.get_terminal_size().columns - 1))
    lines = textwrap.wrap(text, width - indent, break_on_hyphens=False, break_long_words=False)
    if len(term) >= indent:
        click.echo(term)
        term = ""
    click.echo(term.ljust(indent) + f"\n{' ' * indent}".join(lines))


def _registry(topic: str) -> Any:
    if topic == "solvers":
        from sat_experiments.solvers.interface import SOLVERS

        return SOLVERS
    if topic == "generators":
        from sat_experiments.instances.families import FAMILIES

        return FAMILIES
    from sat_experiments.report.kinds import PLOTS

    return PLOTS


def _print_studies() -> None:
    from sat_experiments.config.keys import bundled_studies, load_config

    for name, path in bundled_studies().items():
        _print_row(f"  {name}", 26, load_config(path)[0].title)
