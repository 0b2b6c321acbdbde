"""A table's runs: their statuses and costs, and the time limit that they had."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from sat_experiments._support.errors import SatxError, listed, unknown
from sat_experiments._support.text import PathLike, read_text
from sat_experiments.solvers.interface import SOLVED

from .cells import read_cells
from .layout import Layout, lay_out
from .numbers import is_blank, is_number, read_numbers
from .words import COUNTED_COSTS, KNOWN, STATUSES, key, status_of, without_unit


@dataclass(frozen=True)
class RunTable:
    name: str
    runs: pd.DataFrame  # instance, variant, seed, status, answer, seconds. Indexed by line.
    layout: Layout
    delimiter: str
    time_limit: float | None
    notes: list[str]  # How it was read.

    def numbers(self, column: str) -> list[float]:
        cells = self.layout.frame[column]
        if column == self.layout.roles.get("time"):
            cells = cells.mask(_words_among(cells).notna(), "")
        return read_numbers(cells, self.delimiter, self.name)


def table_text(path: PathLike) -> str:
    """Names in a legacy code page must at least stay different from each other."""
    return read_text(path, errors="backslashreplace")


def read_table(
    text: str,
    name: str,
    columns: Mapping[str, str] | None = None,
    time_limit: float | None = None,
    cost: str | None = None,
) -> RunTable:
    """`columns` names the column of a role. `cost` is one that will be wanted besides."""
    known = {own for names in KNOWN.values() for own in names} | {*COUNTED_COSTS}
    known |= set(map(key, [*(columns or {}).values(), cost or ""])) - {""}
    cells = read_cells(text, name, known)
    layout = lay_out(cells.frame, name, columns or {}, cost)
    frame, roles = layout.frame, layout.roles
    notes = [f"{cells.kind} with {layout.notes[0]}", *layout.notes[1:]]
    runs = pd.DataFrame(index=frame.index)
    table = RunTable(name, runs, layout, cells.delimiter, time_limit, notes)
    for column, role in (("instance", "instance"), ("variant", "solver")):
        runs[column] = _names(frame[roles[role]], name) if role in roles else role
    if (runs["instance"] + runs["variant"]).str.contains(r"\\x[89a-f]").any():
        notes.append("some names are not UTF-8, and show their bytes; save the file as UTF-8")
    runs["seed"] = _seeds(runs, frame[roles["seed"]] if "seed" in roles else None)
    runs["seconds"] = table.numbers(roles["time"]) if "time" in roles else np.nan
    runs["seconds"] *= without_unit(roles.get("time", ""))[1]
    runs["status"] = _statuses(table)
    answers = frame[roles["answer"]].map(status_of) if "answer" in roles else runs["status"]
    runs["answer"] = answers.where(answers.isin(["SAT", "UNSAT"])).to_numpy()
    bare = (runs["status"] == "SOLVED") & runs["answer"].notna()
    runs["status"] = np.where(bare, runs["answer"], runs["status"])
    _apply_limit(table)
    return table


def _names(cells: pd.Series, name: str) -> np.ndarray:
    for line in cells.index[cells == ""][:1]:
        raise SatxError(f"{name}:{line}: the row has no {cells.name}")
    return np.asarray(cells.str.replace(r"^'(?=\s*[=+\-@])", "", regex=True))  # As we export them.


def _seeds(runs: pd.DataFrame, given: pd.Series | None) -> np.ndarray:
    """Rows pair up by their seed, or else by their order."""
    keys = [runs["variant"].to_numpy(), runs["instance"].to_numpy()]
    if given is None:
        return np.asarray(runs.groupby(keys).cumcount())
    given = given.str.replace(r"[.,]0+$", "", regex=True)
    repeats = np.asarray(runs.groupby([*keys, given.to_numpy()]).cumcount())
    if given.str.fullmatch(r"\d{1,18}").all() and not repeats.any():
        return np.asarray(given.astype("int64"))
    return np.asarray(pd.factorize(given.to_numpy() + " " + repeats.astype(str).astype(object))[0])


def _words_among(times: pd.Series) -> pd.Series:
    """Where a time stands, a word can say why there is none."""
    words = times.mask(is_number(times), "").map(status_of)
    return words.mask(words.isin(SOLVED))


def _statuses(table: RunTable) -> np.ndarray:
    frame, roles = table.layout.frame, table.layout.roles
    if "status" in roles:
        words = frame[roles["status"]]
        statuses = np.asarray(words.map(status_of), object)
        for line, word in words[pd.isna(statuses)][:1].items():
            choices = dict.fromkeys(STATUSES.values())
            raise SatxError(f"{table.name}:{line}: {unknown('status', word, choices)}")
        if roles.get("answer") == "result":  # StarExec says "complete", and then with what.
            results = np.asarray(frame["result"].map(status_of), object)
            statuses = np.where((statuses == "SOLVED") & pd.notna(results), results, statuses)
        pairs = sorted({f"{w!r} as {s}" for w, s in zip(words, statuses, strict=True) if w != s})
        table.notes.extend([f"read {listed(pairs, 8)}"] if pairs else [])
    elif "time" in roles:
        times = frame[roles["time"]]
        statuses = np.asarray(_words_among(times).astype(object).fillna("SOLVED"), object)
        if blanks := is_blank(times).sum():
            table.notes.append(f"{blanks} runs have no time, and count as unsolved")
        statuses = np.where(is_blank(times) | times.str.startswith(">"), "TIMEOUT", statuses)
    else:
        raise SatxError(f"{table.name}: found no status; name it with --column status=NAME")
    if "category" in frame:  # BenchExec's verdict on the answer.
        statuses = np.where(frame["category"].str.lower() == "wrong", "WRONG", statuses)
    return statuses


def _apply_limit(table: RunTable) -> None:
    """Without statuses, only the limit tells a time from a penalty that stands for a time-out."""
    runs, limit, bare = table.runs, table.time_limit, "status" not in table.layout.roles
    solved, seconds = runs["status"].isin(SOLVED), runs["seconds"]
    if limit is None:
        longest = seconds[solved].max()
        if bare and longest % 10 == 0 and (count := (seconds[solved] == longest).sum()) > 1:
            raise SatxError(
                f"{table.name}: {count} runs took exactly {longest:g} s, which could be the limit "
                "or a penalty for reaching it; give the limit with --time-limit"
            )
        return
    late = solved & (seconds >= limit if bare else seconds > limit)
    runs["status"] = runs["status"].mask(late, "TIMEOUT")
    if bare:
        runs["seconds"] = seconds.clip(upper=limit)
    if late.any():
        table.notes.append(f"{late.sum()} times at or past the limit count as time-outs")
