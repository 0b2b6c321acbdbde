"""what a user's policy and a trace cost, as ratios of wall time on the same search"""

import tempfile
from functools import partial
from importlib.resources import files

from sat_experiments import generate, solve

from ._common import paired_ratio, show

ROUNDS = 60


def main() -> None:
    # Its conflicts are among the cheapest there are, so any cost for each one shows most here.
    plain = partial(solve, generate("ksat", variables=250, ratio=4.4), conflict_limit=15_000)
    own = partial(
        plain, restart=f"{files('sat_experiments.configs')}/examples/my_policies.py:my_luby"
    )
    if own().propagations != plain().propagations:
        raise SystemExit("the copy of luby searched differently")
    with tempfile.TemporaryDirectory() as folder:
        traced = partial(plain, trace=f"{folder}/trace")
        actions = {"a user's luby": own, "tracing": traced}
        show([{name: paired_ratio(action, plain, ROUNDS) for name, action in actions.items()}])
