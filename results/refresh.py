"""Bring the reference stores' wording up to date, and report again: `python -m results.refresh`.

A store keeps the figures and claims of the config that it was last run with. Running it again
would update them too, but that replays runs, which takes hours. This solves nothing.
"""

import json
import sqlite3
from contextlib import closing
from pathlib import Path

from sat_experiments.config.plan import Plan
from sat_experiments.store.opening import find_experiments
from sat_experiments.store.schema import FILE_NAME, latest_config
from sat_experiments.workflows.present import report
from sat_experiments.workflows.run import prepare

REFERENCE = Path(__file__).with_name("standard")
DECLARED = {"title", "description", "paper", "idea", "pilot", "names", "figures", "claims"}


def redeclare(folder: Path, plan: Plan) -> None:
    with closing(sqlite3.connect(folder / FILE_NAME)) as database, database:
        before = latest_config(database) or {}
        config = before | plan.config.model_dump(mode="json", include=DECLARED)
        if config != before:
            latest = "UPDATE launches SET config = ? WHERE id = (SELECT max(id) FROM launches)"
            database.execute(latest, (json.dumps(config),))
        database.executemany(
            "UPDATE planned_sources SET family = :family WHERE name = :name AND family != :family",
            ({"name": own.name, "family": own.family} for own in plan.sources if own.path),
        )


def main() -> None:
    for folder in find_experiments(REFERENCE):
        redeclare(folder, prepare(folder.name, "standard", dry=True)[0])
    report(REFERENCE)
    tables = sorted(table.relative_to(REFERENCE) for table in REFERENCE.glob("*/figures/*.md"))
    lines = ["# The summary has these as text.", *(f"/{t.with_suffix('.png')}" for t in tables)]
    (REFERENCE / ".gitignore").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
