"""the wait before the first answer, in seconds"""

import os
import subprocess
import sys
import tempfile
from statistics import median

from ._common import seconds, show


def _satx(*arguments: str, **environment: str) -> float:
    command = [sys.executable, "-m", "sat_experiments", *arguments]
    return seconds(
        lambda: subprocess.run(
            command, input=b"p cnf 1 1\n1 0\n", capture_output=True, env=os.environ | environment
        )
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as cache:
        cold = _satx("solve", "-", SATX_CACHE=cache)
        warm = median(_satx("solve", "-", SATX_CACHE=cache) for _ in range(5))
    helped = median(_satx("--help") for _ in range(5))
    show([{"satx --help": helped, "warm satx solve": warm, "first compile": cold}])
