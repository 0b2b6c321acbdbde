"""reading DIMACS against PySAT's reader, and checking a proof against finding it"""

import tempfile
import tracemalloc
from functools import partial
from pathlib import Path
from typing import Any

from pysat.formula import CNF

from sat_experiments import Formula, generate, read_dimacs, solve, write_dimacs
from sat_experiments.cnf.drat import prepare_checker, proof_fault
from sat_experiments.instances import public

from ._common import seconds, show

REFUTABLE: dict[str, dict[str, Any]] = {
    "coloring": {"vertices": 90, "edges": 800, "colors": 8, "cliques": 70},
    "miter": {"bits": 7},
    "ksat": {"variables": 230, "ratio": 4.5},
}
PROVED = ["restarts/manol-pipe-[fg]*", "restarts/velev-sss*", "applications/assoc*"]


def _reading(path: str, clauses: int) -> dict[str, float]:
    write_dimacs(generate("ksat", variables=clauses // 4, clauses=clauses), path)
    ours, theirs = seconds(partial(read_dimacs, path)), seconds(partial(CNF, from_file=path))
    tracemalloc.start()
    read_dimacs(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return {
        "clauses": clauses,
        "seconds": ours,
        "peak MiB": peak / 2**20,
        "speed over PySAT": theirs / ours,
    }


def _checking(path: str, formula: Formula, preset: str) -> dict[str, float]:
    solving = seconds(lambda: solve(formula, preset=preset, proof=path))
    faults = []
    checking = seconds(lambda: faults.append(proof_fault(formula, path)))
    if faults != [None]:
        raise SystemExit(f"a proof failed: {faults[0]}")
    return {"solve (s)": solving, "check (s)": checking, "ratio": checking / solving}


def _definitions(path: str) -> dict[str, float]:
    """500 lemmas that hold only as RAT, on a large formula."""
    formula = generate("ksat", variables=200_000, clauses=400_000)
    times = []
    for lemmas in (0, 500):
        Path(path).write_text("".join(f"{200_001 + i} {i + 1} 0\n" for i in range(lemmas)))
        times.append(seconds(partial(proof_fault, formula, path)))
    return {"loading 400,000 clauses (s)": times[0], "and 500 RAT lemmas (s)": times[1]}


def main() -> None:
    prepare_checker()
    solve([[1]], preset="modern")
    with tempfile.TemporaryDirectory() as folder:
        path = f"{folder}/file"
        show(_reading(path, clauses) for clauses in (500_000, 1_500_000, 5_000_000))
        show(
            {"family": family, "preset": preset}
            | _checking(path, generate(family, seed=0, **options), preset)
            for family, options in REFUTABLE.items()
            for preset in ("minisat22", "modern")
        )
        show(
            {"file": file.file} | _checking(path, read_dimacs(found), "modern")
            for file in public.matching(PROVED)
            if (found := file.local_path())
        )
        show([_definitions(path)])
