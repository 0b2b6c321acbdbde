import subprocess
import sys

import sat_experiments


def test_every_public_name_loads():
    assert all(callable(getattr(sat_experiments, name)) for name in sat_experiments.__all__)


def test_help_loads_nothing_heavy():
    code = "import sys; from sat_experiments.cli import main; main(['--help']); print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True
    ).stdout.split()
    assert "click" in loaded
    assert not {"numpy", "numba", "pandas", "pydantic"} & set(loaded)
