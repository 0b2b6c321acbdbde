"""The search itself, pinned. A change that moves a counter makes users' stored runs stale.

If that is meant, `python -m tests.solvers.test_counters` writes counters.json anew.
"""

import json
from functools import cache
from pathlib import Path

import pytest

from sat_experiments import generate, solve
from sat_experiments.solvers.cdcl.restarts.policies import POLICIES
from tests.helpers import SEARCHING, counters

PINS = Path(__file__).with_name("counters.json")
CONFLICTS = 12_000
FORMULAS = {
    "coloring": {"vertices": 75, "edges": 520, "colors": 7, "cliques": 70},
    "factoring": {"bits": 18},
    "ksat": {"variables": 250, "ratio": 4.4},
    "miter": {"bits": 7},
    "quasigroup": {"order": 30, "holes": 0.42},
    "round-robin": {"teams": 10},
}
HARD = ("coloring", "factoring", "ksat", "miter")
FEW = {"conflict_limit": 300}
# So that every policy fires.
LOOSE = {"restart_schedule": [50], "restart_ratio": 1.2, "restart_agility": 0.5}
SETTINGS = {
    "minisat22": (HARD, {}),
    "minisat20": (HARD, {"preset": "minisat20"}),
    "eliminate": (HARD[1::2], {"eliminate": True}),
    "modern": (HARD, {"preset": "modern"}),
    "modern, no counting": (HARD[:1], SEARCHING),
    "modern, no congruence": (HARD[3:], {"preset": "modern", "congruence": False}),
    "symmetry": (HARD[:1], {"symmetry": True}),
    "darts": (HARD[:2], {"darts": 250}),
    "modern darts": (HARD[2:], {"preset": "modern", "darts": 250, "dart_clause": "decisions"}),
    "bfs": (HARD, {"solver": "bfs"}),
    "modern bfs": (HARD[2:], {"solver": "bfs", "preset": "modern", "share": True, "prune": True}),
    "satz": (("ksat", "quasigroup"), {"solver": "lookahead", "cutoff": 40, **FEW}),
    "dpll": (("ksat", "miter"), {"solver": "lookahead", "branching": "cheap", **FEW}),
    "csp": (("quasigroup", "round-robin"), {"solver": "csp", "cutoff": 8, **FEW}),
    "counting": (("quasigroup",), {"solver": "csp", "propagation": "counting", **FEW}),
} | {
    policy: (("factoring",), {"restart": policy, "conflict_limit": 3000, **LOOSE})
    for policy in POLICIES
}


@cache
def formula(family):
    return generate(family, **FORMULAS[family])


def search(setting):
    families, options = SETTINGS[setting]
    results = {
        family: solve(formula(family), seed=1, **({"conflict_limit": CONFLICTS} | options))
        for family in families
    }
    return {
        family: " ".join(map(str, (result.status, *counters(result))))
        for family, result in results.items()
    }


@pytest.mark.parametrize("setting", SETTINGS)
def test_the_counters_are_the_pinned_ones(setting):
    assert search(setting) == json.loads(PINS.read_text())[setting]


def test_the_pinned_runs_are_long_enough_to_reach_every_technique():
    plain, modern = (
        solve(formula("miter"), preset=preset, conflict_limit=CONFLICTS).statistics
        for preset in ("minisat22", "modern")
    )
    assert plain["reduce_rounds"] > 1
    recurring = ("reduce", "eliminate", "vivify", "modes", "rephase")
    assert min(modern[f"{name}_rounds"] for name in recurring) > 1
    assert min(modern["walk_flips"], modern["congruence_merged"]) > 0
    options = SETTINGS["modern, no congruence"][1]
    assert solve(formula("miter"), conflict_limit=CONFLICTS, **options).statistics["sweep_merged"]


if __name__ == "__main__":
    PINS.write_text(json.dumps({name: search(name) for name in SETTINGS}, indent=1) + "\n")
