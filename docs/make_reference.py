"""Print reference.md from the options' own declarations. `make docs` runs it."""

import re
from dataclasses import astuple, replace

from sat_experiments._support.options import Description, Options, describe
from sat_experiments.analysis.claims import Claim
from sat_experiments.config.keys import Config, Grow, Limits
from sat_experiments.config.sources import Entry
from sat_experiments.config.tuning.declared import Declared
from sat_experiments.config.tuning.options import TuneOptions
from sat_experiments.instances.families import FAMILIES
from sat_experiments.report.kinds import PLOTS
from sat_experiments.report.options import FigureOptions
from sat_experiments.report.reference import Reference
from sat_experiments.solvers.cdcl.engine import MEASURES
from sat_experiments.solvers.cdcl.options import CdclOptions
from sat_experiments.solvers.interface import SOLVERS, SolverOptions
from sat_experiments.workflows.run import Advised


def readable(row: Description, model: type[Options]) -> Description:
    """A nested set of options is a mapping, and a 64-bit limit is no news."""
    if model is Config and row.name in ("limits", "grow"):
        return replace(row, kind="mapping", default="")
    return replace(row, range=re.sub(r", <= \d{18,}", "", row.range))


def section(title: str, text: str, model: type[Options], base: type[Options] = Options) -> None:
    """Options that are as in `base` are left out."""
    print(f"\n### {title}" + f"\n\n{text}" * bool(text))
    if rows := [
        astuple(readable(row, model)) for row in describe(model) if row not in describe(base)
    ]:
        print("\n| option | type | default | range | meaning |\n|---|---|---|---|---|")
        for name, *cells in rows:
            print(f"| `{name}` | {' | '.join(cells)} |")


print("# Every option\n\nThis page lists every option, as the code declares it.", end=" ")
print("The [glossary](glossary.md) explains the terms.\n`make docs` writes this page.")
print("\n## Config\n\n[Configs](config.md) explains how these keys work together.")
section("Top level", "", Config)
section("`limits`", "", Limits)
section("An entry of `instances`", "With `generator`, it takes that family's options too.", Entry)
section("An entry of `claims`", "", Claim)
section("`grow`", "", Grow)
section("`tune`", "", TuneOptions)
section("A range or a list to tune", "", Declared)
section("A value taken from advice", "", Advised)
print("\n## Solvers\n\n[Solvers](solvers.md) explains what each solver and technique does.")
section("Every solver", "", SolverOptions)
for solver in SOLVERS.all().values():
    extends = solver.options is not CdclOptions and issubclass(solver.options, CdclOptions)
    text = solver.summary + " It takes cdcl's options too." * extends
    section(f"`{solver.name}`", text, solver.options, CdclOptions if extends else SolverOptions)
print("\n## Counters\n\n`cdcl`, `bfs` and `simplify` report these for each technique that is on.")
print("\n| column | meaning |\n|---|---|")
for name, meaning in sorted(MEASURES.items()):
    print(f"| `{name}` | {meaning} |")
print("\n## Generators\n\n[Instances](instances.md) describes each family.")
for family in FAMILIES.all().values():
    section(f"`{family.name}`", family.summary, family.options)
print("\n## Figures\n\n[Figures and tables](figures.md) has examples.")
section("Every figure", "`kind` is one of the names below.", FigureOptions)
section("An entry of `reference`", "", Reference)
for kind in PLOTS.all().values():
    section(f"`{kind.name}`", kind.summary, kind.options, FigureOptions)
