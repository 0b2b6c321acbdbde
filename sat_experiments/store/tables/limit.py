"""The time limit that a table's runs had, and whether their times agree with it."""

import re

import numpy as np
import pandas as pd

from sat_experiments._support.errors import SatxError, counted, listed
from sat_experiments.solvers.interface import SOLVED

from .numbers import BLANKS, looks_like_time
from .table import RunTable
from .words import LIMITS, without_unit

Stated = tuple[float, str]  # A limit, and where it stands.

_PENALTIES = (2, 10)  # Times the limit, in PAR-2 and PAR-10.
_EARLY, _LATE = 0.9, 1.25  # Of the limit. A job is never stopped at exactly its limit.


def settle_limit(table: RunTable, stated: Stated | None, needed: bool) -> None:
    """The user's limit comes first, then a stated one. If one is `needed`, the times may tell."""
    stated = stated or _stated_limit(table)
    if table.time_limit is None and needed:
        if found := stated or _shown_limit(table):
            table.time_limit = found[0]
            table.notes.append(
                f"took the time limit to be {found[0]:g} s, from {found[1]}; "
                "--time-limit sets another"
            )
    elif table.time_limit and stated and table.time_limit != stated[0]:
        table.warnings.append(
            f"the limit is {stated[0]:g} s in {stated[1]}, not {table.time_limit:g} s"
        )
    if table.time_limit is None:
        _do_without(table, needed and not table.layout.ours)
        return
    if not table.layout.ours:
        _warn_of_early_ends(table, table.time_limit)
        _warn_of_late_ends(table, table.time_limit)
    _apply(table, table.time_limit)


def _stated_limit(table: RunTable) -> Stated | None:
    layout = table.layout
    for column in layout.unused:
        bare, unit = without_unit(column)
        if bare not in (["time_limit"] if layout.ours else LIMITS):
            continue
        cells = set(layout.frame[column].unique()) - BLANKS
        if not cells or not all(map(looks_like_time, cells)):
            continue
        limits, heading = pd.Series(table.numbers(column) * unit), layout.heading(column)
        if (lowest := float(limits.min())) > 0:
            layout.used.add(column)
            if limits.max() > lowest:
                table.warnings.append(
                    f"the column {heading} has limits from {lowest:g} to {limits.max():g} s, but "
                    "all runs are judged by one"
                )
            return lowest, f"the column {heading}"
    return None


def _penalty(table: RunTable) -> int | None:
    """The 10 of a column PAR10, in which an unsolved run has ten times the limit."""
    found = re.fullmatch(r"par_?(\d+)", without_unit(table.layout.roles.get("time", ""))[0])
    return int(found[1]) if found else None


def _shown_limit(table: RunTable) -> Stated | None:
    """It is known only if the time-outs agree on it."""
    seconds, solved = table.runs["seconds"], table.has(*SOLVED)
    if (penalty := _penalty(table)) and (limit := float(seconds.max()) / penalty) > 0:
        penalised = (seconds == seconds.max()).to_numpy()
        # Without a status, only its being round tells a penalty from the longest time.
        marked = not solved[penalised].any() if "status" in table.layout.roles else limit % 10 == 0
        if marked and seconds[solved & ~penalised].max() <= limit:
            return limit, f"the penalty of {seconds.max():g}"
    if not len(times := seconds[table.has("TIMEOUT")]):
        return None
    longest, limit = seconds[solved].max(), float(times.min())
    # Twice the longest solved could be a PAR-2 penalty, and not the limit.
    if (times == limit).mean() > 0.9 and limit / 2 < longest <= limit:
        return limit, "the time-outs"
    raise SatxError(
        f"{table.name}: {counted(len(times), 'run')} timed out, and the times do not settle "
        "the limit that PAR-2 needs; give it with --time-limit"
    )


def _do_without(table: RunTable, needed: bool) -> None:
    """Without statuses, only the limit tells a time from a penalty that stands for a time-out."""
    seconds = table.runs["seconds"][table.has(*SOLVED)]
    longest, bare = seconds.max(), "status" not in table.layout.roles
    if bare and longest % 10 == 0 and (count := (seconds == longest).sum()) > 1:
        raise SatxError(
            f"{table.name}: {count} runs took exactly {longest:g} s, which could be the limit "
            "or a penalty for reaching it; give the limit with --time-limit"
        )
    if needed and "time" in table.layout.roles and len(seconds) < len(table.runs):
        table.warnings.append(
            "no time limit is known, which PAR-2 needs; give it with --time-limit"
        )
    if needed:
        _warn_of_early_ends(table, np.inf)


def _pile(seconds: np.ndarray, least: int) -> np.ndarray:
    """The longest times, if they crowd together at a round number as only stopped runs do."""
    if not len(seconds) or (longest := seconds.max()) < 10:
        return seconds[:0]
    top: np.ndarray = seconds[seconds >= 0.99 * longest]
    below = (seconds >= 0.8 * longest).sum() - len(top)
    crowded = len(top) >= least and len(top) > 2 * below
    return top if crowded and longest % 10 <= min(0.02 * longest, 2) else top[:0]


def _warn_of_early_ends(table: RunTable, limit: float) -> None:
    """A limit that is too high raises the penalty, or lets stopped runs count as solved."""
    runs = table.runs.assign(out=table.has("TIMEOUT"), bare=table.has("SOLVED"))
    runs = runs.loc[runs["seconds"].notna(), ["variant", "seconds", "stopped", "out", "bare"]]
    early, piled = {}, {}
    for solver, own in runs.groupby("variant", sort=False):
        seconds, out = own["seconds"].to_numpy(), own["out"].to_numpy()
        # A run that only gave up shows a limit if others gave up at the same time.
        ends = seconds[own["stopped"]] if own["stopped"].any() else _pile(seconds[out], 2)
        if (low := ends < _EARLY * limit).sum() > len(ends) / 10:
            early[solver] = ends[low]
        top = _pile(seconds[own["bare"]], 3)
        if len(top) and not out.any() and top[0] < _EARLY * limit:
            piled[solver] = top
    if not piled and len(top := _pile(runs["seconds"][runs["bare"]].to_numpy(), 2)):
        piled = {"": top} if top[0] < _EARLY * limit and not runs["out"].any() else {}
    if early:
        table.warnings.append(_about_early(table, early, limit))
    if piled:
        top = np.concatenate(list(piled.values()))
        whose = f" of {listed(piled)}" if any(piled) else ""
        table.warnings.append(
            f"{len(top):,} runs{whose} ended {_at(top)}, as if a limit had stopped them, but they "
            f"count as solved. If one did, say --time-limit {_rounded(top.min()):g}"
        )


def _rounded(seconds: float) -> float:
    return float(f"{seconds:.3g}" if seconds < 100 else f"{seconds / 10:.0f}0")


def _at(times: np.ndarray) -> str:
    low, high = times.min(), times.max()
    if low == high:
        return f"at {low:g} s"
    return f"at about {_rounded(low):g} s" if high < 1.05 * low else f"at {low:g} to {high:g} s"


def _about_early(table: RunTable, early: dict[str, np.ndarray], limit: float) -> str:
    times, total = np.concatenate(list(early.values())), table.has("TIMEOUT").sum()
    if len(times) < total:
        which = f"{len(times):,} of {total:,} time-outs, those of {listed(early)}, are"
        return (
            f"{which} {_at(times)}, below the limit of {limit:g} s; did all runs have that limit?"
        )
    text = f"every time-out is {_at(times)}, below the limit of {limit:g} s"
    if times.max() >= 1.05 * times.min():
        return f"{text}; check --time-limit"
    seconds, lower = table.runs["seconds"], _rounded(times.min())
    costs = seconds.where(table.has(*SOLVED) & (seconds <= lower), 2 * lower)
    scores = costs.groupby(table.runs["variant"].to_numpy()).mean().sort_values()
    best = listed(f"{score:g} for {solver}" for solver, score in scores[:3].items())
    return f"{text}. With --time-limit {lower:g}, PAR-2 is {best}"


def _warn_of_late_ends(table: RunTable, limit: float) -> None:
    seconds, stopped = table.runs["seconds"].to_numpy(), table.runs["stopped"].to_numpy()
    late = (seconds > _LATE * limit) & ~_penalised(table, limit)
    # A run that the table calls solved cannot have outlived its limit by more than a moment.
    finished = (seconds > 1.02 * limit + 1) & table.has("SAT", "UNSAT") & ~stopped
    finished &= ~_penalised(table, limit) & ("status" in table.layout.roles)
    if (lost := (late & table.has(*SOLVED)) | finished).any():
        table.warnings.append(
            f"{counted(lost.sum(), 'run')} ended {_at(seconds[lost])}, past the limit of "
            f"{limit:g} s, and such runs count as time-outs; check --time-limit"
        )
    elif 2 * (late & stopped).sum() > stopped.sum():
        table.warnings.append(
            f"most time-outs are {_at(seconds[late & stopped])}, well past the limit of "
            f"{limit:g} s; check --time-limit"
        )


def _penalised(table: RunTable, limit: float) -> np.ndarray:
    multiples = [limit * factor for factor in (*_PENALTIES, _penalty(table) or 2)]
    return np.isin(table.runs["seconds"], multiples)


def _apply(table: RunTable, limit: float) -> None:
    runs, bare = table.runs, "status" not in table.layout.roles
    seconds = runs["seconds"].to_numpy()
    # A verified answer counts even if the limit's signal came before the solver had exited.
    grace = runs["stopped"].to_numpy() & (seconds < 1.01 * limit)
    # Without a status, the signal that ends a run at the limit looks like a crash.
    late = table.has(*SOLVED, "ERROR") & (seconds >= limit) if bare else table.has(*SOLVED)
    late = late & ~grace & (bare | (seconds > limit))
    runs["status"] = runs["status"].mask(late, "TIMEOUT")
    penalised = _penalised(table, limit) & (not table.layout.ours)
    runs["seconds"] = np.where(bare | penalised, seconds.clip(max=limit), seconds)
    if late.any():
        table.notes.append(
            f"timed out, by a time at or past the limit: {counted(late.sum(), 'run')}"
        )
