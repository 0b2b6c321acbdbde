"""The formulas of stored runs as their solvers saw them, each with the command that repeats it."""

import json
import logging
import os
import re
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from tqdm import tqdm

from sat_experiments._support.errors import SatxError, counted
from sat_experiments._support.files import write_text
from sat_experiments._support.text import PathLike
from sat_experiments.analysis.selection import select
from sat_experiments.cnf.dimacs import write_dimacs
from sat_experiments.cnf.formula import Formula
from sat_experiments.cnf.shrinking import Shrinker
from sat_experiments.cnf.shuffle import shuffled
from sat_experiments.config.variants import Variant
from sat_experiments.runner.faults import FaultFinder
from sat_experiments.runner.restoring import Restorer, working_in
from sat_experiments.runner.sandbox import Sandbox
from sat_experiments.solvers.checked import Request
from sat_experiments.store.history import shown_runs
from sat_experiments.store.opening import one_experiment, reading
from sat_experiments.store.reading import experiment_in
from sat_experiments.store.stored_runs import StoredRun, read_stored

from .repeating import solve_line

log = logging.getLogger(__name__)

_FAULTY = ("WRONG", "ERROR")


@dataclass(frozen=True)
class Case:
    """One stored run, ready to be made again."""

    heading: str
    run: StoredRun
    formula: Formula  # Already shuffled.
    variant: Variant | None  # None if its solver is not to be had here.
    folder: Path | None  # Where the solver must work.
    proves: bool


def write_instances(
    results: PathLike,
    where: Mapping[str, Any],
    show: Callable[[str], None],
    out: Path,
    shrink: bool = False,
    every: bool = False,
    also: Sequence[Path] = (),
) -> None:
    """Show each run's command once its file is written. This runs code that the results keep."""
    folder, out = one_experiment(results), Path(os.path.abspath(out))
    with reading(folder) as database, Sandbox() as sandbox:
        shown = shown_runs(database, every)
        runs = select(experiment_in(database, folder, shown).runs, where)
        if runs.empty:
            hint = "; --all looks among those of earlier configs too" * (not every)
            raise SatxError(f"{results}: there are no such runs{hint}")
        if shrink:
            if (runs := runs[runs["status"].isin(_FAULTY)]).empty:
                raise SatxError("none of these runs is WRONG or an ERROR, so nothing can shrink")
            runs = runs.sort_values("formula_clauses", kind="stable")
            log.info("runs to shrink: %d, the smallest first. Ctrl-C keeps what is done", len(runs))
        stored = {i: run for i, run in enumerate(read_stored(database, shown)) if i in runs.index}
        cases, taken = _Cases(Restorer(database, folder, out, also)), set[str]()
        failed, working = 0, None
        for index, variant, instance in runs[["variant", "instance"]].itertuples():
            heading = f"{variant} on {instance}, seed {stored[index].seed}"
            try:
                case = cases.of(stored[index], heading, needs_solver=shrink)
                path = out / f"{_file_name(heading, taken)}{'.shrunk' * shrink}.cnf"
                if case.folder != working:  # A sandbox works where it was started.
                    sandbox.close()
                    working = case.folder
                line = _shrink(case, path, sandbox) if shrink else _write(case, path)
            except SatxError as error:
                log.warning("%s: %s", heading, error)
                failed += 1
            else:
                show(line)
    if failed:
        raise SatxError(f"no file was written for {failed:,} of {counted(len(runs), 'run')}")


class _Cases:
    def __init__(self, restorer: Restorer) -> None:
        self._restorer, self._warned = restorer, set[int]()
        self._latest: dict[tuple[int, int], Formula] = {}

    def of(self, run: StoredRun, heading: str, needs_solver: bool) -> Case:
        formula, row = self._formula(run), self._restorer.variant_rows[run.variant]
        try:
            variant, folder = self._restorer.variant(run.variant)
        except SatxError as error:
            if needs_solver or "shuffle" not in json.loads(row["options"] or "{}"):
                raise
            if run.variant not in self._warned:
                log.warning("no command can repeat the runs of %s: %s", row["name"], error)
                self._warned.add(run.variant)
            variant, folder = None, None
        features = variant.features if variant else ()
        shuffles = json.loads(row["options"])["shuffle"] and "own encoding" not in features
        formula, _ = shuffled(formula, run.seed if shuffles else 0)
        if row["solver"] == "command":  # A program is given no comments.
            formula = replace(formula, comments=())
        proves = "proof" in features and (run.proved or "proof" in run.result.detail)
        return Case(heading, run, formula, variant, folder, proves)

    def _formula(self, run: StoredRun) -> Formula:
        if (key := (run.source, run.instance_seed)) not in self._latest:
            self._latest = {key: self._restorer.formula(run)}
        return self._latest[key]


def _file_name(heading: str, taken: set[str]) -> str:
    """Safe in any shell and file system, and new even where case does not count."""
    words = re.sub(r"[^\w.=]+", "-", re.sub(r"\.cnf\b(\.\w+)?", "", heading)).strip("-.")
    name = stem = words if len(words.encode()) < 150 else f"{words[:25]}-{words[-25:]}"
    number = 1
    while name.lower() in taken:
        name = f"{stem}-{(number := number + 1)}"
    taken.add(name.lower())
    return name


def _write(case: Case, path: Path) -> str:
    """The formula, and a script beside it. It gives the command, or else the file's name."""
    write_dimacs(case.formula, path)
    if case.variant is None:
        return os.path.relpath(path)
    line = partial(solve_line, case.variant, case.run, path, case.proves, case.folder)
    heading, script = " ".join(case.heading.split()), path.with_suffix(".sh")
    write_text(
        script, f'#!/bin/sh\n# {heading}\ncd "$(dirname "$0")" || exit\n{line(path.parent)}\n'
    )
    script.chmod(0o755)
    return line(Path.cwd())


def _shrink(case: Case, path: Path, sandbox: Sandbox) -> str:
    """As `_write`, with the smallest formula found, even after Ctrl-C."""
    variant, run = case.variant, case.run
    assert variant
    if "own encoding" in variant.features or type(case.formula) is not Formula:
        raise SatxError("only a run that searches the clauses of a plain formula can shrink")
    options = variant.options.model_copy(update={"shuffle": False})
    request = Request(variant.solver, options, case.formula, run.seed, run.conflict_limit)
    finder = FaultFinder(sandbox, request, case.proves, 10 * run.result.cpu_seconds + 2)
    with working_in(case.folder):
        if not (fault := finder.fault(case.formula)):
            raise SatxError("it shows no fault when it runs again, so it cannot shrink")
    log.info("%s: %s", case.heading, fault)

    def has_fault(candidate: Formula) -> bool:
        bar.set_description_str(_size(shrinker.formula), refresh=False)
        bar.update()
        return finder.fault(candidate) == fault

    shrinker = Shrinker(case.formula, has_fault)
    interval = 0.2 if sys.stderr.isatty() else 10
    bar = tqdm(bar_format="  {desc} after {n} runs", mininterval=interval, delay=0.5, leave=False)
    try:
        with bar, working_in(case.folder):
            shrinker.shrink()
    finally:
        line = _write(replace(case, formula=shrinker.formula), path)
        log.info("  from %s to %s", _size(case.formula), _size(shrinker.formula))
    return line


def _size(formula: Formula) -> str:
    sizes = {
        "clause": len(formula),
        "literal": len(formula.literals),
        "variable": formula.variables,
    }
    return ", ".join(f"{size:,} {noun}{'s' * (size != 1)}" for noun, size in sizes.items())
