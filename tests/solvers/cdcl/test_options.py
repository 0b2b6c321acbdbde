import pytest

from sat_experiments import generate, solve
from sat_experiments.solvers.cdcl.options import MODERN_SWITCHES
from tests.helpers import counters, pigeonhole
from tests.structured import xor_clauses

SPECIALISTS = dict.fromkeys(("pigeonhole", "matching", "symmetry"), pigeonhole(6)) | {
    "gauss": [*xor_clauses([1, 2, 3], 0), *xor_clauses([3, 4, 5], 0), *xor_clauses([1, 2, 4, 5], 1)]
}


@pytest.mark.parametrize("switch", MODERN_SWITCHES)
def test_every_modern_switch_changes_the_search(switch):
    formula, options = generate("miter", bits=5), {"preset": "modern", "schedule_scale": 0.05}
    # It would leave those two nothing to merge or to subsume.
    options["congruence"] = switch not in ("sweep", "subsume")
    if switch in SPECIALISTS:
        formula, options = (
            SPECIALISTS[switch],
            options | {own: own == switch for own in SPECIALISTS},
        )
    assert counters(solve(formula, **options)) != counters(
        solve(formula, **options | {switch: False})
    )
