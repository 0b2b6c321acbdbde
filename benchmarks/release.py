"""each preset's time over that of the commit in SATX_PEER, or else of the last one"""

import json
import os
import subprocess
import sys
import tempfile
from contextlib import ExitStack
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np

from sat_experiments import generate, write_dimacs
from sat_experiments.analysis import costs
from sat_experiments.analysis.bootstrap import bootstrap

from ._common import show

ROOT = Path(__file__).parents[1]
ROUNDS = 40
PRESETS = ("minisat22", "modern")
FORMULAS: dict[str, tuple[dict[str, Any], int]] = {
    "3-SAT": ({"family": "ksat", "variables": 250, "ratio": 4.4}, 10_000),
    "colouring": ({"family": "coloring", "cliques": 90}, 3000),
    "factoring": ({"family": "factoring", "bits": 22}, 2000),
}
_SERVE = """
import json, sys
from sat_experiments import solve
from sat_experiments.solvers.cdcl.options import CdclOptions
# Both sides must make the same search, and the peer may lack these techniques.
NAMES = {"pigeonhole", "matching", "gauss", "lucky", "symmetry", "congruence"}
NAMES |= {"bump_reasons_focused"}
off = dict.fromkeys(NAMES & CdclOptions.model_fields.keys(), False)
for line in sys.stdin:
    file, conflicts, preset = json.loads(line)
    result = solve(file, conflict_limit=conflicts, preset=preset, **off)
    print(json.dumps([result.cpu_seconds, result.propagations]), flush=True)
"""


def _ask(server: "subprocess.Popen[str]", file: Path, conflicts: int, preset: str) -> list[float]:
    assert server.stdin
    assert server.stdout
    print(json.dumps([str(file), conflicts, preset]), file=server.stdin, flush=True)
    return list(json.loads(server.stdout.readline()))


def main() -> None:
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        commit = os.environ.get("SATX_PEER", "HEAD")
        tree = subprocess.check_output(["git", "archive", commit, "sat_experiments"], cwd=ROOT)
        subprocess.run(["tar", "x"], input=tree, cwd=folder, check=True)
        command, pipe = [sys.executable, "-c", _SERVE], subprocess.PIPE
        servers = [
            stack.enter_context(
                subprocess.Popen(command, cwd=own, stdin=pipe, stdout=pipe, text=True)
            )
            for own in (ROOT, folder)
        ]
        rows = []
        for preset, (name, (settings, conflicts)) in product(PRESETS, FORMULAS.items()):
            write_dimacs(generate(**settings), file := folder / "formula.cnf")
            ratios = []
            for turn in range(ROUNDS):
                order = (-1) ** turn
                times = [_ask(server, file, conflicts, preset) for server in servers[::order]]
                ours, theirs = times[::order]
                ratios.append(ours[0] / theirs[0])
            ratio = bootstrap(range(ROUNDS), [np.array(ratios)], costs.median)
            rows.append(
                {
                    "preset": preset,
                    "formula": name,
                    "time": ratio,
                    "same search": str(ours[1] == theirs[1]),
                }
            )
    show(rows)
