"""`satx tune` with its model, against random search in three times the runs and against Optuna"""

import random
import shutil
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import yaml

from sat_experiments import load_results, run
from sat_experiments.analysis import costs
from sat_experiments.analysis.bootstrap import Estimate, bootstrap
from sat_experiments.config.plan import Plan
from sat_experiments.runner.sweep import kept_workers, run_plan
from sat_experiments.workflows.run import prepare
from sat_experiments.workflows.tune import tune

from ._common import show

RUNS, SEEDS, TRAINING, HELD_OUT = 400, 10, 100, 100
CONFLICTS = 30_000  # The limit on a run. The defaults need a few thousand.
OPTUNA_INSTANCES = 8  # Plain Optuna does not race, so each of its trials is a mean over so many.
Setting = dict[str, Any]


def _range(low: float, high: float, default: float, log: bool = False) -> Setting:
    return {"from": low, "to": high, "default": default, "log": log}


def _switch(default: Any, other: Any) -> Setting:
    return {"values": [default, other], "default": default}


@dataclass(frozen=True)
class Task:
    """Costs are counters, so the figures do not depend on the machine's speed."""

    family: Setting
    cost: str
    space: dict[str, Setting]
    entry: Callable[[Setting], Setting]  # The solver with a setting, or with the whole space.

    def default(self) -> Setting:
        return self.entry({name: own["default"] for name, own in self.space.items()})

    def config(self, solvers: dict[str, Setting], first_seed: int, count: int) -> Setting:
        instances = [self.family | {"first_seed": first_seed, "count": count}]
        config = {"name": "bench", "instances": instances, "solvers": solvers, "shuffle": False}
        return config | {"limits": {"conflicts": CONFLICTS}}


def _cadical(values: Setting) -> Setting:
    options = [f"--{name}={{{name}}}" for name in values]
    command = ["cadical", "-c", "{conflict_limit}", *options, "{instance}"]
    return {"solver": "command", "command": command, "parameters": values}


TASKS = {
    "modern": Task(
        {"generator": "ksat", "variables": 150, "ratio": 4.6},
        "ticks",
        {
            "variable_decay": _range(0.5, 0.999, 0.95),
            "restart_interval": _range(1, 1000, 2, log=True),
            "tier_middle": _range(2, 12, 6),
            "tier_interval": _range(20, 5000, 500, log=True),
            "tier_fraction": _range(0.1, 0.95, 0.75),
            "mode_interval": _range(100, 10_000, 1000, log=True),
            **{name: _switch(True, False) for name in ("bump_reasons", "vivify", "target_phases")},
        },
        lambda values: {"preset": "modern"} | values,
    ),
    "cadical": Task(
        {"generator": "coloring", "vertices": 50, "edges": 300, "colors": 6, "cliques": 20},
        "conflicts",
        {
            "restartint": _range(1, 1000, 2, log=True),
            "restartmargin": _range(0, 100, 10),
            "reduceint": _range(10, 3000, 300, log=True),
            "scorefactor": _range(500, 1000, 950),
            "stabilizeint": _range(10, 10_000, 1000, log=True),
            **{name: _switch(1, 0) for name in ("bumpreason", "phase", "chrono")},
            "stabilizeonly": _switch(0, 1),
        },
        _cadical,
    ),
    "hook": Task(
        {"generator": "ksat", "k": 4, "variables": 55, "ratio": 10.5},
        "ticks",
        {
            "step": _range(0.003, 1.0, 0.3, log=True),
            "recency": _range(0.0, 2.0, 1.0),
            "span": _range(2.0, 300.0, 30.0, log=True),
            "margin": _range(0.8, 1.5, 1.0),
            "gap": _range(1.0, 300.0, 5.0, log=True),
        },
        lambda values: {"heuristic": "benchmarks._tuning_hook", "parameters": values},
    ),
}


def _by_satx(task: Task, method: str, runs: int, seed: int) -> Setting:
    config = task.config({"tuned": task.entry(task.space)}, 0, TRAINING)
    test = [task.family | {"first_seed": TRAINING, "count": 1}]  # `_held_out` does the judging.
    config["tune"] = {"method": method, "cost": task.cost, "runs": runs, "seed": seed, "test": test}
    with tempfile.TemporaryDirectory() as folder:
        written = tune(config, folder, progress=False).config_file.read_text()
    return dict(yaml.safe_load(written)["solvers"]["tuned"])


def _by_optuna(task: Task, seed: int) -> Setting:
    """Its default sampler, which is given the default setting as its first trial."""
    import optuna

    chosen = random.Random(seed).sample(range(TRAINING), OPTUNA_INSTANCES)
    instances = [task.family | {"first_seed": own, "count": 1} for own in chosen]

    def plan_for(entry: Setting) -> Plan:
        return prepare(task.config({"trial": entry}, 0, 1) | {"instances": instances}, None)[0]

    def suggested(trial: optuna.Trial, option: str, own: Setting) -> Any:
        if "values" in own:
            return trial.suggest_categorical(option, own["values"])
        suggest: Any = trial.suggest_int if isinstance(own["from"], int) else trial.suggest_float
        return suggest(option, own["from"], own["to"], log=own["log"])

    def objective(trial: optuna.Trial) -> float:
        entry = task.entry({name: suggested(trial, name, own) for name, own in task.space.items()})
        with tempfile.TemporaryDirectory() as folder:
            run_plan(plan_for(entry), Path(folder), kept=workers, progress=False)
            return float(load_results(folder)[task.cost].mean())

    optuna.logging.set_verbosity(optuna.logging.WARNING)
    study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=seed))
    study.enqueue_trial({name: own["default"] for name, own in task.space.items()})
    with kept_workers(plan_for(task.default()), None, None) as workers:
        study.optimize(objective, RUNS // OPTUNA_INSTANCES)
    return task.entry(study.best_params)


def _held_out(task: Task, entries: list[Setting]) -> np.ndarray:
    """Each one's PAR-2 on instances that no tuner saw."""
    config = task.config({str(i): own for i, own in enumerate(entries)}, 10_000, HELD_OUT)
    with tempfile.TemporaryDirectory() as folder:
        runs = run(config, folder, progress=False)
    runs["par2"] = costs.penalised(runs, task.cost, costs.ceiling(runs, task.cost))
    return np.asarray(runs.groupby("label")["par2"].mean()[list(config["solvers"])])


def _over_seeds(ratios: np.ndarray) -> Estimate:
    return bootstrap(range(len(ratios)), [np.log(ratios)], lambda logs: np.exp(costs.mean(logs)))


def _compare(task: Task) -> list[dict[str, Any]]:
    tuners: dict[str, Callable[[int], Setting]] = {
        f"model, {RUNS} runs": lambda seed: _by_satx(task, "model", RUNS, seed),
        f"random, {3 * RUNS} runs": lambda seed: _by_satx(task, "random", 3 * RUNS, seed),
        f"Optuna, {RUNS} runs": lambda seed: _by_optuna(task, seed),
    }
    winners = [tuner(seed) for tuner in tuners.values() for seed in range(SEEDS)]
    found = _held_out(task, [task.default(), *winners])
    by_tuner = found[1:].reshape(len(tuners), SEEDS)
    return [
        {
            "tuner": name,
            "held-out speed over the default": _over_seeds(found[0] / own),
            "the model's speed over it": _over_seeds(own / by_tuner[0]),
        }
        for name, own in zip(tuners, by_tuner, strict=True)
    ]


def main() -> None:
    for name, task in TASKS.items():
        if name == "cadical" and not shutil.which(name):
            print("cadical: skipped, as it is not installed")
        else:
            print(f"{name}, in {task.cost}, over {SEEDS} seeds of each tuner")
            show(_compare(task))
