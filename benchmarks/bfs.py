"""best-first search: the share of time spent splitting and switching, and two threads' gain"""

from functools import partial

from sat_experiments import generate, solve

from ._common import paired_ratio, show

INSTANCES = {
    "ksat": partial(generate, "ksat", k=7, variables=102, clauses=6120, seed=1),
    "quasigroup": partial(generate, "quasigroup", seed=1),
    "factoring": partial(generate, "factoring", bits=22, seed=1),
    "coloring": partial(generate, "coloring", cliques=90, seed=1),
}


def main() -> None:
    rows = []
    for family, make in INSTANCES.items():
        result = solve(make(), "bfs", time_limit=1)
        share = result.statistics["switch_seconds"] / result.cpu_seconds
        rows.append(
            {
                "family": family,
                "seconds": result.cpu_seconds,
                "parts": result.statistics["parts_started"],
                "share (%)": 100 * share,
            }
        )
    show(rows)
    refute = partial(solve, generate("ksat", variables=250, ratio=4.5), "bfs")
    if refute().status != "UNSAT":
        raise SystemExit("the instance for the threads is not UNSAT")
    show([{"two threads' speed": paired_ratio(refute, partial(refute, threads=2), 5)}])
