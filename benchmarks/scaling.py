"""the modern preset's time before its first conflict, as a formula grows about tenfold"""

from typing import Any

from sat_experiments import generate, solve

from ._common import show

PAIRS: dict[str, tuple[dict[str, Any], dict[str, Any]]] = {
    "ksat": ({"variables": 23_500, "ratio": 4.25}, {"variables": 235_000, "ratio": 4.25}),
    "miter": ({"bits": 48}, {"bits": 152}),
    "pipeline": (
        {"stages": 8, "address_bits": 3, "bits": 24},
        {"stages": 10, "address_bits": 6, "bits": 48},
    ),
}


def main() -> None:
    rows = []
    for family, pair in PAIRS.items():
        small, large = (generate(family, **options) for options in pair)
        first, second = (
            min(
                solve(own, preset="modern", seed=seed, conflict_limit=1).cpu_seconds
                for seed in (1, 2)
            )
            for own in (small, large)
        )
        rows.append(
            {"family": family, "clauses": len(large), "seconds": second}
            | {"clauses grew by": len(large) / len(small), "time grew by": second / first}
        )
    show(rows)
