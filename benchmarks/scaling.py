"""the modern preset's time before its first conflict, as a formula grows about tenfold"""

from itertools import product
from typing import Any

from sat_experiments import Formula, generate, solve

from ._common import show

PAIRS: dict[str, tuple[dict[str, Any], dict[str, Any]]] = {
    "ksat": ({"variables": 23_500, "ratio": 4.25}, {"variables": 235_000, "ratio": 4.25}),
    "miter": ({"bits": 48}, {"bits": 152}),
    "pipeline": (
        {"stages": 8, "address_bits": 3, "bits": 24},
        {"stages": 10, "address_bits": 6, "bits": 48},
    ),
}
SOLVERS = {"modern": {"preset": "modern"}, "kissat404": {"solver": "kissat404"}}


def _seconds(formula: Formula, seed: int, solver: dict[str, Any]) -> float:
    return min(solve(formula, seed=seed, conflict_limit=1, **solver).cpu_seconds for _ in range(2))


def main() -> None:
    rows = []
    for family, pair in PAIRS.items():
        small, large = (generate(family, **options) for options in pair)
        # A shuffle scatters each variable's clauses, which costs more once they outgrow the caches.
        for (name, solver), seed in product(SOLVERS.items(), (0, 1)):
            first, second = (_seconds(own, seed, solver) for own in (small, large))
            rows.append(
                {"family": family, "solver": name, "shuffled": bool(seed), "seconds": second}
                | {"clauses grew by": len(large) / len(small), "time grew by": second / first}
            )
    show(rows)
