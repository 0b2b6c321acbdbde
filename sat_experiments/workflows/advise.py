"""Restart advice from stored results or a CSV file."""

from collections.abc import Mapping
from importlib.resources import files
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from sat_experiments._support.errors import SatxError
from sat_experiments._support.text import PathLike
from sat_experiments.analysis import advice as analysis
from sat_experiments.analysis.ensemble import EnsembleMap
from sat_experiments.analysis.selection import select
from sat_experiments.cnf.dimacs import read_dimacs
from sat_experiments.cnf.formula import Formula
from sat_experiments.store.opening import find_experiments
from sat_experiments.store.reading import load_experiment
from sat_experiments.store.run_table import read_run_table
from sat_experiments.store.schema import FILE_NAME


def advise(
    results: PathLike | None = None,
    *,
    cost: str | None = None,
    prior: float | None = None,
    budget: float | None = None,
    where: Mapping[str, Any] | None = None,
    instance: Formula | PathLike | None = None,
) -> dict[str, Any]:
    """What `satx advise --json` prints. `results` is an experiment's folder or a CSV file.

    With `instance`, the results are a map of random 3-SAT to predict from; one is bundled.
    """
    if prior is not None and not 0 <= prior <= 1:
        raise SatxError(f"the prior is a chance, from 0 to 1, not {prior}")
    if budget is not None and not 0 < budget < np.inf:
        raise SatxError(f"the budget must be above 0, not {budget}")
    if results is None and instance is None:
        raise SatxError("name a results folder or a CSV file, or an instance with --for")
    runs, cost = _load(results or str(files("sat_experiments.analysis") / "ensemble-map.csv"), cost)
    if (runs := select(runs, where or {})).empty:
        raise SatxError(f"{results}: there are no such runs")
    if instance is None:
        advice = analysis.advise(runs, cost, prior, budget)
    else:
        formula = instance if isinstance(instance, Formula) else read_dimacs(instance)
        advice = _predict(runs, cost, prior, formula)
    if "seconds" in cost or "time" in cost:  # Our solvers' schedules count conflicts.
        for part in (advice, *advice.get("solvers", [])):
            for own in (part, *part.get("instances", [])):
                del own["restart_schedule"]
    return dict(analysis.as_json(advice))


def _load(results: PathLike, cost: str | None) -> tuple[pd.DataFrame, str]:
    if not Path(results).is_dir() and Path(results).name != FILE_NAME:
        return read_run_table(results, cost)
    folder, *others = find_experiments(results)
    if others:
        raise SatxError(f"{results} holds several experiments; name one, such as {folder}")
    runs = load_experiment(folder).runs
    baseline_first = (runs["variant"] != runs["baseline"]).argsort(kind="stable")
    return runs.iloc[baseline_first], cost or "conflicts"


def _predict(
    runs: pd.DataFrame, cost: str, prior: float | None, formula: Formula
) -> dict[str, Any]:
    if not {"formula_variables", "formula_clauses"} <= set(runs):
        raise SatxError("a map needs the columns formula_variables and formula_clauses")
    solver = runs["variant"].iloc[0]
    runs = runs[runs["variant"] == solver]
    if runs["instance"].nunique() == 1:  # A CSV file that names none.
        runs = runs.assign(instance=runs.index)
    lengths = set(pd.to_numeric(runs["k"]).dropna()) if "k" in runs else {3}
    if len(lengths) != 1:
        raise SatxError("a map has one clause length; choose it with --where k=3")
    if not (fitted := EnsembleMap(runs, cost)).cells:
        raise SatxError("no size and ratio has enough solved runs to make a map")
    predicted = fitted.predict(formula.variables, len(formula))
    predicted.outside.extend(_not_random(formula, int(lengths.pop())))
    return {"solver": solver} | analysis.about_prediction(predicted, cost, prior)


def _not_random(formula: Formula, k: int) -> list[str]:
    if not len(formula) or (np.diff(formula.offsets) != k).any():
        return [f"its clauses do not all have {k} literals"]
    # In a uniform formula the counts of the literals are nearly Poisson: variance equals mean.
    counts = np.delete(
        np.bincount(formula.literals + formula.variables, minlength=2 * formula.variables + 1),
        formula.variables,
    )
    if abs(counts.var() / counts.mean() - 1) > 6 / np.sqrt(formula.variables):
        return ["its literals are not spread as a uniform random formula's are"]
    return []
