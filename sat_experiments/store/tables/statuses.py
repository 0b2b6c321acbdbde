"""How each run ended: what its status says, and then what the other columns object.

While the columns are read, UNKNOWN is a run that gave no answer and names no cause. It ends as a
TIMEOUT, but its time says nothing about the limit.
"""

from collections import Counter

import numpy as np
import pandas as pd

from sat_experiments._support.errors import SatxError, counted, listed, unknown
from sat_experiments.solvers.interface import SOLVED

from .columns import among, each
from .evidence import READERS, flagged
from .numbers import is_blank
from .table import RunTable
from .words import GAVE_UP, NOT_ENDED, SLURM_STATES, STATUSES, failure_in, plain, status_of

_VERIFIED = ("SATVERIFIED", "UNSATVERIFIED")


def read_statuses(table: RunTable) -> None:
    layout, runs, roles = table.layout, table.runs, table.layout.roles
    if "status" in roles and flagged(roles["status"], layout.frame[roles["status"]]):
        del roles["status"]  # In a column such as `solved`, false is no answer.
    runs["status"], runs["reason"] = _objects(table, "SOLVED"), _objects(table, None)
    if "status" in roles:
        _read_words(table, roles["status"])
    if "time" in roles:
        _read_times(table, roles["time"])
    runs["stopped"] = table.has("TIMEOUT")
    read = _read_evidence(table)
    if not (read or roles.keys() & {"status", "time"}):
        raise SatxError(f"{table.name}: found no status; name it with --column status=NAME")
    runs["stopped"] |= table.has("TIMEOUT")
    _set(table, table.has("UNKNOWN"), "TIMEOUT")
    _read_answers(table)


def _objects(table: RunTable, values: object) -> pd.Series:
    return pd.Series(np.full(len(table.runs), values, object), table.runs.index, object)


def _set(table: RunTable, rows: np.ndarray, statuses: object, column: str | None = None) -> None:
    """A failure keeps the cell of `column` as its reason."""
    runs = table.runs
    runs["status"] = _objects(table, np.where(rows, np.array(statuses, object), runs["status"]))
    if column and (failed := rows & table.has("ERROR", "WRONG", "MEMOUT")).any():
        cells, reasons = table.layout.frame[column][failed], np.array(runs["reason"])
        heading = "the table" if table.layout.wide else table.layout.heading(column)
        reasons[failed] = each(
            cells, lambda c: None if c in STATUSES.values() else f"{heading} says {c}"
        )
        runs["reason"] = _objects(table, reasons)


def _meaning(word: str) -> str | None:
    return "UNKNOWN" if plain(word) in GAVE_UP else status_of(word)


def _read_words(table: RunTable, column: str) -> None:
    frame = table.layout.frame
    if frame[column].eq("CD").any():
        frame = table.layout.frame = frame.assign(**{column: frame[column].replace(SLURM_STATES)})
    words = frame[column]
    # To BenchExec, any result that it does not list is an error.
    fallback = "ERROR" if table.layout.judged else None
    statuses = each(words, lambda word: _meaning(word) or fallback)
    for line, word in words[pd.isna(statuses)][:1].items():
        place = f"{table.name}:{line}"
        if plain(word) in NOT_ENDED:
            raise SatxError(f"{place}: the run is {word!r}; wait for it, or delete its row")
        raise SatxError(f"{place}: {unknown('status', word, STATUSES.values())}")
    _set(table, np.full(len(words), True), statuses, column)
    pairs = sorted(
        f"{w!r} as {status_of(w) or fallback}" for w in words.unique() if w != status_of(w)
    )
    table.notes.extend([f"read {listed(pairs, 12)}"] if pairs else [])
    judged = table.layout.judged or {"category", "expected", "expected_verdict"} & set(frame)
    if column != "result" and not judged:  # It may mean UNSAT, or a failure.
        table.doubt(column, each(words, lambda word: word.lower() == "false", bool))


def _read_times(table: RunTable, column: str) -> None:
    """Where a time stands, a word can say why there is none."""
    times, missing = table.layout.frame[column], table.runs["seconds"].isna().to_numpy()
    found = np.full(len(times), None)
    found[missing] = each(times[missing], lambda cell: failure_in(cell) and _meaning(cell))
    found[[time[:1] == ">" for time in times.tolist()]] = "TIMEOUT"
    if "status" not in table.layout.roles and (blank := is_blank(times).to_numpy()).any():
        table.notes.append(f"unsolved, for lack of a time: {counted(blank.sum(), 'run')}")
        found[blank] = "UNKNOWN"
    _set(table, pd.notna(found) & table.has(*SOLVED), found, column)
    if words := sorted(f"{w!r} as {s}" for w in times[missing].unique() if (s := failure_in(w))):
        table.notes.append(f"in place of a time, read {listed(words, 12)}")


def _read_evidence(table: RunTable) -> list[str]:
    """The columns that were read."""
    layout, read = table.layout, list[str]()
    roles = ("check",) if layout.wide else ("answer", "check")  # A shared answer is the instance's.
    columns = [*layout.unused, *(layout.roles[role] for role in roles if role in layout.roles)]
    if layout.ours or layout.judged:
        wanted = (layout.roles.get("check"), "category" if layout.judged else None)
        columns = [name for name in columns if name in wanted]
    for reader in READERS:
        for column in columns:
            named = column == layout.roles.get("check") and reader is not READERS[-1]
            if column not in read and not named and (found := reader(table, column)) is not None:
                read.append(column)
                _weigh(table, column, found)
    layout.used.update(read)
    return read


def _weigh(table: RunTable, column: str, found: np.ndarray) -> None:
    frame, roles, before = table.layout.frame, table.layout.roles, table.has(*SOLVED)
    answered = among(found, "SAT", "UNSAT")
    changed = among(found, "UNKNOWN") | answered
    changed &= table.has("SOLVED")
    changed |= among(found, "TIMEOUT", "LIMIT", "MEMOUT", "ERROR", "WRONG") & before
    changed |= among(found, "TIMEOUT", "MEMOUT") & table.has("UNKNOWN")
    if (timed := answered & ~before & table.runs["seconds"].notna().to_numpy()).any():
        # The SAT Competition counts a verified answer even if its job went on to hit a limit.
        verified = each(frame[column], lambda cell: plain(cell) in _VERIFIED, bool)
        changed |= timed & verified & table.has("TIMEOUT", "MEMOUT")
        if "status" in roles:  # To Slurm, a job that exits with 10 or 20 has failed.
            exited = each(frame[column], lambda cell: cell[:2] in ("10", "20"), bool)
            changed |= timed & exited & (frame[roles["status"]] == "FAILED").to_numpy()
    _set(table, changed, found, column)
    after, heading = table.has(*SOLVED), table.layout.heading(column)
    table.runs["reason"] = _objects(table, np.where(after, np.array(None), table.runs["reason"]))
    lost = Counter(table.runs["status"][before & ~after].replace("UNKNOWN", "TIMEOUT"))
    lost["solved"] = (after & ~before).sum()
    effects = [f"{counted(n, 'run')} {status}" for status, n in lost.most_common() if n]
    effect = f"makes {listed(effects, 8)}" if effects else "objects to no solved run"
    # Where BenchExec's table has no categories, satx has filled that column in.
    made_here = table.layout.judged and frame[column].isin(("", "missing", "wrong")).all()
    cause = "comparing the verdicts" if made_here else f"the column {heading}"
    table.notes.append(f"{cause} {effect}")


def _read_answers(table: RunTable) -> None:
    """The instance's answer, as far as each row knows it."""
    layout, runs = table.layout, table.runs
    column = layout.roles.get("answer")
    answers = each(layout.frame[column], status_of) if column else runs["status"].to_numpy()
    known = among(answers, "SAT", "UNSAT")
    if column in layout.used:  # It is then the run's own claim, which may have been rejected.
        known = known & ~table.has("WRONG", "ERROR")
    runs["answer"] = _objects(table, np.where(known, answers, np.array(None)))
    _set(table, table.has("SOLVED") & known, answers)
