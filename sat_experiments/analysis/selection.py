"""Choosing runs by the values in their columns."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from sat_experiments._support.errors import SatxError, unknown
from sat_experiments._support.options import as_text


def column(runs: pd.DataFrame, name: str) -> pd.Series:
    if name not in runs:
        raise SatxError(unknown("column", name, runs.columns))
    return runs[name]


def numbers(runs: pd.DataFrame, name: str) -> np.ndarray:
    try:
        return np.asarray(column(runs, name).astype(float))
    except (TypeError, ValueError):
        raise SatxError(f"the column {name!r} does not hold numbers") from None


def select(runs: pd.DataFrame, where: Mapping[str, Any]) -> pd.DataFrame:
    """A condition is a value, a list of values, or a range: {from: low, to: high}."""
    for name, wanted in where.items():
        if isinstance(wanted, Mapping):
            low, high = _range(name, wanted)
            values = numbers(runs, name)
            runs = runs[(values >= low) & (values <= high)]
        else:
            choices = wanted if isinstance(wanted, list) else [wanted]
            values = column(runs, name)
            found = [value for value in values.dropna().unique() if _is_among(value, choices)]
            runs = runs[values.isin(found) | (values.isna() & (None in choices))]
    return runs


def _range(name: str, wanted: Mapping[str, Any]) -> tuple[float, float]:
    try:
        if wanted and set(wanted) <= {"from", "to"}:
            return float(wanted.get("from", -np.inf)), float(wanted.get("to", np.inf))
    except (TypeError, ValueError):
        pass
    raise SatxError(f"a range for {name!r} has the form {{from: NUMBER, to: NUMBER}}")


def _is_among(value: Any, choices: list[Any]) -> bool:
    """A config's values are text, so the column's type decides how to compare."""
    texts = [as_text(choice) for choice in choices]
    if isinstance(value, bool | np.bool_):
        return str(value).lower() in map(str.lower, texts)
    if isinstance(value, str):
        return value in texts
    return bool((pd.to_numeric(pd.Series(texts), errors="coerce") == float(value)).any())
