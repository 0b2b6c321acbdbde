"""How far a sweep has come."""

from dataclasses import dataclass
from pathlib import Path

from sat_experiments.store.opening import is_being_written
from sat_experiments.store.reading import Experiment, load_experiment


@dataclass(frozen=True)
class Status:
    experiment: Experiment
    running: bool
    seconds_left: float | None  # None if no run has finished to judge by.


def status(folder: Path) -> Status:
    running = is_being_written(folder)
    experiment = load_experiment(folder)
    left = experiment.planned - len(experiment.runs)
    # The latest pace has the number of workers in it, and all that a run costs besides its search.
    paces = [own["seconds"] / own["runs"] for own in experiment.launches if own["runs"]]
    if not paces and len(experiment.runs):
        workers = experiment.launches[-1]["workers"]
        paces = [
            experiment.runs["wall_seconds"].mean() / (int(workers) if workers.isdigit() else 1)
        ]
    return Status(experiment, running, left * float(paces[-1]) if paces else None if left else 0)
