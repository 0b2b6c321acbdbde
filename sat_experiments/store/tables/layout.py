"""Which column is which, and making a table with a column a solver into one with a row a run."""

import re
from collections.abc import Mapping
from dataclasses import replace

import pandas as pd

from sat_experiments._support.errors import SatxError, counted, listed, unknown

from .blocks import from_blocks
from .columns import each
from .evidence import tells_how_it_ended
from .names import join, tell_apart, warn_of_repeats
from .numbers import has_times
from .table import Layout
from .unused import name_unused
from .words import (
    COUNTED_COSTS,
    DESCRIPTIONS,
    FILE,
    KNOWN,
    LIMITS,
    PENALISED,
    ROLES,
    TOTALS,
    key,
    without_unit,
)

_BYTES = re.compile(r"_?[_(\[][kmg]i?b[)\]]?$")


def lay_out(table: pd.DataFrame, name: str, given: Mapping[str, str], cost: str | None) -> Layout:
    headings = {key(heading): heading for heading in table}
    layout = Layout(table.set_axis(list(headings), axis=1), {}, headings=headings)
    for role, heading in given.items():
        _give(layout, role, heading, name)
    if "state" in layout.frame and {"jobid", "jobidraw", "jobname"} & set(layout.frame):
        _from_slurm(layout)
    frame, roles = layout.frame, layout.roles
    for role, names in KNOWN.items():
        free = {without_unit(own)[0] if role == "time" else own: own for own in layout.unused}
        if role not in roles and (found := [free[own] for own in names if own in free]):
            roles[role] = found[0]
    if roles.keys() & {"solver", "status"} and (found := [c for c in PENALISED if c in frame]):
        roles.setdefault("time", found[0])
    files = [own for own in layout.unused if all(map(FILE.fullmatch, frame[own]))]
    if "instance" not in roles and files:
        roles["instance"] = files[0]
    has_cost = cost or "time" in roles or any(own in frame for own in COUNTED_COSTS)
    if roles.get("status") == "result" and not has_cost and "solver" not in roles:
        roles.setdefault("answer", roles.pop("status"))  # The instance's, beside solvers' times.
    if not (has_cost or roles.keys() & {"solver", "status"}):
        ignored = [headings[own] for own in _columns(layout, given.get("ignore", "")) if own]
        if (runs := from_blocks(table.drop(columns=ignored))) is None:
            return _from_wide(layout, headings, name)
        layout = lay_out(runs, name, {r: c for r, c in given.items() if r != "ignore"}, cost)
        layout.notes[0] = layout.notes[0].replace("a row a run", "several columns for each solver")
        return layout
    read = ", ".join(f"{role} from {headings[own]!r}" for role, own in roles.items())
    layout.notes.insert(0, f"a row a run, with the {read}")
    _drop_totals(layout)
    tell_apart(layout, "instance")
    tell_apart(layout, "solver")
    warn_of_repeats(layout, layout.unused)
    return layout


def _give(layout: Layout, role: str, heading: str, name: str) -> None:
    if role not in ROLES:
        raise SatxError(unknown("role", role, ROLES))
    several = role in ("instance", "solver", "ignore")
    columns = _columns(layout, heading) if several else [key(heading)]
    for own in (own for own in columns if own not in layout.frame):
        raise SatxError(f"{name}: {unknown('column', own, layout.headings.values())}")
    if role == "ignore":
        layout.used.update(columns)
    elif len(columns) > 1:
        join(layout, role, columns)
    else:
        layout.roles[role] = columns[0]


def _columns(layout: Layout, headings: str) -> list[str]:
    """Commas separate them, unless a heading has one."""
    return [key(headings)] if key(headings) in layout.frame else [*map(key, headings.split(","))]


def _from_slurm(layout: Layout) -> None:
    """`sacct` prints each job, and below it the job's steps, such as 1042.batch."""
    frame = layout.frame
    if "elapsed" in frame:  # Its CPUTime is only the elapsed time for each core that was reserved.
        layout.roles.setdefault("time", "elapsed")
    if jobs := next((own for own in ("jobid", "jobidraw") if own in frame), None):
        steps = each(frame[jobs], lambda job: "." in job, bool)
    else:
        steps = frame["jobname"].isin(("batch", "extern")).to_numpy()
    if steps.any() and not steps.all():
        layout.notes.append(f"left out {counted(steps.sum(), 'row')} for the steps of a job")
        layout.frame = frame[~steps]


def _drop_totals(layout: Layout) -> None:
    if column := layout.roles.get("instance"):
        totals = each(layout.frame[column], lambda cell: key(cell) in TOTALS, bool)
        if totals.any():
            layout.notes.append(
                f"left out the rows {listed(layout.frame[column][totals].unique())}"
            )
            layout.frame = layout.frame[~totals]


def _from_wide(layout: Layout, headings: dict[str, str], name: str) -> Layout:
    roles, first = layout.roles, layout.frame.columns[0]
    if "instance" not in roles and first in layout.others and not has_times(layout.frame[first]):
        roles["instance"] = first
    if "instance" not in roles:
        raise SatxError(
            f"{name}: cannot tell how to read the columns {listed(headings.values(), 8)}; name "
            f"them with --column ROLE=NAME, for the roles {', '.join(ROLES)}"
        )
    _drop_totals(layout)
    frame, known = layout.frame, {*DESCRIPTIONS, *KNOWN["answer"], *KNOWN["instance"]}
    about_runs = [
        own for own in layout.unused if own in LIMITS or tells_how_it_ended(own, frame[own])
    ]
    solvers = [
        own
        for own in layout.unused
        if _BYTES.sub("", own) not in (*known, *about_runs) and has_times(frame[own])
    ]
    if not solvers:
        raise SatxError(f"{name}: found no column of times; name one with --column time=NAME")
    layout.used.update(solvers)
    tell_apart(layout, "instance")
    warn_of_repeats(layout, layout.unused)
    frame = layout.frame
    if len(empty := frame[(frame[solvers] == "").all(axis=1)]):
        layout.notes.append(f"left out {listed(empty[roles['instance']])}, with no runs at all")
        frame = frame.drop(empty.index)
    # With several solvers, nothing says whose failure a flag marks.
    wanted = ["family", *roles.values(), *(about_runs if len(solvers) == 1 else LIMITS)]
    kept = frame[[own for own in frame if own in wanted]]
    runs = [kept.assign(solver=headings[own], seconds=frame[own]) for own in solvers]
    read = ", ".join(f"{role} from {headings[own]!r}" for role, own in roles.items())
    whose = f"{counted(len(solvers), 'solver')} ({listed(map(headings.__getitem__, solvers), 20)})"
    layout.notes.insert(0, f"a column of times for each of {whose}, with the {read}")
    name_unused(layout, [own for own in layout.unused if own not in kept])
    roles |= {"solver": "solver", "time": "seconds"}
    return replace(layout, frame=pd.concat(runs), wide=True)
