import pytest

from sat_experiments import generate, solve
from sat_experiments.solvers.cdcl.options import MODERN_SWITCHES
from tests.helpers import counters, pigeonhole


@pytest.mark.parametrize("switch", MODERN_SWITCHES)
def test_every_modern_switch_changes_the_search(switch):
    formula, options = generate("miter", bits=5), {"preset": "modern", "schedule_scale": 0.05}
    formula = pigeonhole(5) if switch == "pigeonhole" else formula
    assert counters(solve(formula, **options)) != counters(
        solve(formula, **options, **{switch: False})
    )
