import json

import click

from sat_experiments._support.errors import SatxError

from ._shared import assignments, print_cautions, say


@click.command("rank")
@click.argument("results")
@click.option("--where", metavar="COLUMN=VALUE", multiple=True, help="Use only these runs.")
@click.option("--cost", metavar="COLUMN", default="cpu_seconds", help="Default: cpu_seconds.")
@click.option("--json", "as_json", is_flag=True, help="Print a JSON list, best first.")
def command(results: str, where: tuple[str, ...], cost: str, as_json: bool) -> None:
    """Rank the variants by PAR-2, as a competition does, with each one's interval of ranks."""
    from sat_experiments.analysis import advice
    from sat_experiments.analysis.selection import select
    from sat_experiments.report.formats import as_aligned
    from sat_experiments.report.kinds import Data
    from sat_experiments.report.plots.ranks import as_table, standings_of
    from sat_experiments.store.opening import one_experiment
    from sat_experiments.store.reading import load_experiment
    from sat_experiments.store.schema import IMPORTED

    experiment = load_experiment(one_experiment(results))
    runs = select(experiment.runs, assignments(where, "--where"))
    if not (standings := standings_of(Data(experiment, runs), cost)):
        raise SatxError(
            f"{results}: no instance has a run of every variant; narrow it with --where"
        )
    if as_json:
        records = [
            {name: getattr(own, name) for name in ("variant", "runs", "solved", "sat", "unsat")}
            | {"par2": own.par2.value, "low": own.par2.low, "high": own.par2.high}
            | {"unique": own.unique, "rank": own.rank}
            | dict(zip(("rank_low", "rank_high"), own.ranks or (None, None), strict=True))
            for own in standings
        ]
        click.echo(json.dumps(advice.as_json(records), indent=2))
    else:
        click.echo(as_aligned(as_table(standings, {}, cost)))
        say(f"Each solver has {standings[0].runs:,} runs. Unique: instances that no other solved.")
    if "seconds" in cost:
        print_cautions(experiment)
    if (runs["build"] == IMPORTED).any():
        say("Imported runs are unchecked: satx has seen no model or proof for them.")
