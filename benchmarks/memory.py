"""peak memory on large formulas, beyond the interpreter and the loaded formula (Linux)"""

import re
import tempfile
from collections.abc import Iterable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import numpy as np

from sat_experiments import Formula, generate, read_dimacs
from sat_experiments.instances import public
from sat_experiments.solvers.clock import Stopwatch
from sat_experiments.solvers.interface import SOLVERS, Task

from ._common import show

CONFLICTS = 5000
LARGEST = ["competition/aaai10*", "competition/gus-md5*", "competition/DLTM*", "applications/ibm*"]
SETTINGS: dict[str, tuple[str, dict[str, Any]]] = {
    "minisat22": ("minisat22", {}),
    "cdcl": ("cdcl", {}),
    "modern": ("cdcl", {"preset": "modern"}),
    "glucose4": ("glucose4", {}),
    "cadical300": ("cadical300", {}),
    "kissat404": ("kissat404", {}),
}


def _status(field: str) -> float:
    found = re.search(rf"{field}:\s+(\d+)", Path("/proc/self/status").read_text())
    assert found
    return int(found[1]) / 1024


def _peak(label: str, file: str) -> float:
    name, given = SETTINGS[label]
    solver, arrays = SOLVERS.get(name), np.load(file)
    options = solver.options(**given)
    solver.prepare(options)
    solver.solve(Task(Formula.from_clauses([[1]])), options)
    formula = Formula(int(arrays["variables"]), arrays["literals"], arrays["offsets"])
    Path("/proc/self/clear_refs").write_text("5")  # Forget the peak so far.
    before = _status("VmRSS")
    solver.solve(Task(formula, 0, Stopwatch(), CONFLICTS), options)
    return _status("VmHWM") - before


def _peaks(formula: Formula, labels: Iterable[str]) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder:
        file = f"{folder}/formula.npz"
        np.savez(
            file, variables=formula.variables, literals=formula.literals, offsets=formula.offsets
        )
        with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as fresh:
            return {label: fresh.submit(_peak, label, file).result() for label in labels}


def main() -> None:
    peaks = _peaks(generate("ksat", variables=235_000, clauses=1_000_000), SETTINGS)
    show(
        {"solver": name, "MiB": peak, "ratio": peak / peaks["minisat22"]}
        for name, peak in peaks.items()
    )
    formulas = {"pipeline": generate("pipeline", stages=8, address_bits=6, bits=32, bug=True)}
    for file in public.matching(LARGEST):
        formulas |= {path.name: read_dimacs(path)} if (path := file.local_path()) else {}
    rows = []
    for name, formula in formulas.items():
        peaks = _peaks(formula, ("modern", "kissat404"))
        ratio = peaks["modern"] / peaks["kissat404"]
        rows.append({"formula": name, "clauses": len(formula), **peaks, "ratio": ratio})
    show(rows)
