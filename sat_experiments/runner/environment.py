"""The software and hardware that a run was made with."""

import json
import os
import platform
from functools import cache
from importlib.metadata import version
from pathlib import Path

import psutil

from sat_experiments import __version__


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _processor() -> str:
    if (info := Path("/proc/cpuinfo")).exists():
        for line in info.read_text().splitlines():
            if line.startswith("model name"):
                return line.partition(":")[2].strip()
    return platform.processor() or platform.machine()


@cache
def environment() -> str:
    """As JSON. It names no host, user or path, so that a store can be published."""
    return json.dumps(
        {
            "satx": __version__,
            "python": platform.python_version(),
            **{name: version(name) for name in ("numba", "numpy", "python-sat")},
            "system": f"{platform.system()} {platform.machine()}",
            "processor": _processor(),
            "cores": usable_cores(),
            "memory_gib": round(psutil.virtual_memory().total / 2**30),
        }
    )
