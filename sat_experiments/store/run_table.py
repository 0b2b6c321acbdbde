"""Reading anyone's run times from a CSV file, as spreadsheets save it."""

import csv
import io
import math
import re
from collections.abc import Iterator

import pandas as pd

from sat_experiments._support.errors import SatxError, unknown
from sat_experiments._support.text import PathLike, display_name, read_text

_STATUSES = {
    **dict.fromkeys(["SAT", "SATISFIABLE", "SOLVED"], "SAT"),
    **dict.fromkeys(["UNSAT", "UNSATISFIABLE"], "UNSAT"),
    **dict.fromkeys(["TIMEOUT", "UNKNOWN", "UNSOLVED", "CENSORED", "INDETERMINATE"], "TIMEOUT"),
    **{status: status for status in ("LIMIT", "MEMOUT", "ERROR", "WRONG")},
}
_USUAL_COSTS = ("conflicts", "backtracks", "cost", "cpu_seconds", "seconds", "time", "runtime")
_LABELS = ("status", "instance", "variant", "label", "solver", "seed", "answer", "run", "id")
_SIZES = ("formula_variables", "formula_clauses")


def read_run_table(path: PathLike, cost: str | None) -> tuple[pd.DataFrame, str]:
    """The runs, and the name of their cost column."""
    name = display_name(path)
    table, delimiter = _table(read_text(path).rstrip("\x1a"), name)
    cost = _cost_column(table, cost, name)
    statuses = table["status"].str.upper().str.replace(r"[\s_-]", "", regex=True).map(_STATUSES)
    for line in statuses.index[statuses.isna()][:1]:
        raise SatxError(f"{name}:{line}: {unknown('status', table['status'][line], _STATUSES)}")
    table["status"] = statuses
    for column in (cost, *(size for size in _SIZES if size in table)):
        table[column] = _numbers(table[column], delimiter, name)
    for line in table.index[table[cost].isna() & ~statuses.isin(["ERROR", "WRONG", "MEMOUT"])][:1]:
        raise SatxError(f"{name}:{line}: no {cost}; for a run that was stopped, give its limit")
    solver = next((table[key] for key in ("variant", "label", "solver") if key in table), "solver")
    table = table.assign(variant=solver, instance=table.get("instance", "instance"))
    # Rows pair up by their seed, or else by their order.
    table["seed"] = table["seed"] + " " if "seed" in table else ""
    table["seed"] += table.groupby(["variant", "instance", "seed"]).cumcount().astype(str)
    table["answer"] = table["status"].where(statuses.isin(["SAT", "UNSAT"]))
    return table, cost


def _key(heading: str) -> str:
    return re.sub(r"[\s-]+", "_", heading.strip().lower())


def _table(text: str, name: str) -> tuple[pd.DataFrame, str]:
    """The rows below the first that has a `status` cell, as text, indexed by line."""
    for delimiter in ",;\t|":
        rows = _rows(text, delimiter, name)
        header = next(
            (list(map(_key, cells)) for _, cells in rows if "status" in map(_key, cells)), []
        )
        if len(header) > 1:
            break
    else:
        raise SatxError(f"{name}: found no header row with a 'status' column and a cost column")
    named = [key for key in header if key]
    if twice := [key for key in named if named.count(key) > 1]:
        raise SatxError(f"{name}: the header has {twice[0]!r} twice")
    records = {}
    for line, cells in rows:
        if any(cells[len(header) :]):
            raise SatxError(f"{name}:{line}: more cells than the header has; quote decimal commas")
        if list(map(_key, cells)) != header:  # Joined files repeat it.
            records[line] = (cells + [""] * len(header))[: len(header)]
    if not records:
        raise SatxError(f"{name}: there are no runs below the header")
    return pd.DataFrame(list(records.values()), list(records), header)[named].copy(), delimiter


def _rows(text: str, delimiter: str, name: str) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != "\t")
    try:
        for cells in reader:
            if any(cells := [cell.strip() for cell in cells]):
                yield reader.line_num, cells
    except csv.Error as error:
        raise SatxError(f"{name}:{reader.line_num}: {error}") from None


def _cost_column(table: pd.DataFrame, wanted: str | None, name: str) -> str:
    others = [key for key in table if key not in _LABELS]
    if wanted is not None:
        if _key(wanted) not in others:
            raise SatxError(f"{name}: {unknown('cost column', wanted, others)}")
        return _key(wanted)
    usual = [key for key in _USUAL_COSTS if key in table]
    if usual or len(others) == 1:
        return str((usual or others)[0])
    raise SatxError(f"{name}: name the cost column with --cost; there are {', '.join(table)}")


def _numbers(cells: pd.Series, delimiter: str, name: str) -> list[float]:
    cleaned = cells.str.replace("[ \u00a0\u202f'\u2019]", "", regex=True)
    point = _decimal_mark(cleaned, delimiter, name)
    group = "," if point == "." else "."
    grouped = rf"\d{{1,3}}(?:{re.escape(group)}\d{{2,3}})*{re.escape(group)}\d{{3}}"
    form = re.compile(
        rf"\+?(?:{grouped}|\d+|(?={re.escape(point)}\d))(?:{re.escape(point)}\d*)?(?:[eE][-+]?\d+)?"
    )
    values = []
    for line, text in cleaned.items():
        value = (
            float(text.replace(group, "").replace(point, ".")) if form.fullmatch(text) else math.nan
        )
        if text and not math.isfinite(value):
            raise SatxError(
                f"{name}:{line}: {cells[line]!r} is no {cells.name}: expected a number, 0 or more"
            )
        values.append(value)
    return values


def _decimal_mark(cells: pd.Series, delimiter: str, name: str) -> str:
    """Any one cell may settle it for the column. In 1,234 alone, the comma could be either."""
    unsure = {}
    for line, text in cells.items():
        if not (marks := re.findall("[.,]", text)):
            continue
        if len(marks) > 1 and len(set(marks)) == 1:
            return "." if marks[0] == "," else ","
        if not re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", text):
            return str(marks[-1])
        unsure[marks[0]] = f"{name}:{line}: {text!r}"
    usual = "," if delimiter == ";" else "."
    for mark in unsure.keys() - {usual}:
        raise SatxError(
            f"{unsure[mark]} could be a decimal or a thousand; save the numbers without separators"
        )
    return usual
