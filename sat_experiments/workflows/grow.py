"""Running a plan, and then more of it for as long as a claim is open."""

import logging
from dataclasses import replace
from pathlib import Path
from typing import Any

from sat_experiments._support.errors import listed
from sat_experiments.analysis.sequential import can_grow, cells_of, follow
from sat_experiments.config.plan import Plan
from sat_experiments.report.declarations import claims_of
from sat_experiments.runner.sweep import run_plan
from sat_experiments.store.reading import load_experiment

log = logging.getLogger(__name__)


def run_until_decided(plan: Plan, folder: Path, **how: Any) -> None:
    """`how` is as for `run_plan`."""
    while run_plan(plan, folder, **how):
        experiment, reach, names = load_experiment(folder), dict(plan.reach), []
        if (experiment.runs["status"] == "WRONG").any():
            log.warning("an answer was wrong, so no more runs are added")
            return
        for claim in claims_of(experiment):
            if can_grow(claim, judgement := follow(claim, experiment)):
                names.append(f"{claim.id} (step {judgement.look + 1} of {judgement.looks})")
                for cell in cells_of(judgement, experiment):
                    reach[cell] = max(reach.get(cell, 0), judgement.look)
        if reach == plan.reach:
            return
        log.info("still undecided: %s", listed(names))
        plan, how = replace(plan, reach=reach), how | {"redo": (), "retry_failed": False}
