"""The software and hardware that a run was made with."""

import contextlib
import json
import math
import os
import platform
from functools import cache
from importlib.metadata import version
from pathlib import Path

import psutil

from sat_experiments import __version__
from sat_experiments._support.code_digest import solvers_digest


def usable_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return max(1, int(min(cores or 1, cpu_quota())))


def cpu_quota(root: Path = Path("/")) -> float:
    """The cores' worth of time that Linux's control groups allow, as in a container."""
    quotas = [math.inf]
    with contextlib.suppress(OSError):
        for line in (root / "proc/self/cgroup").read_text().splitlines():
            _, controllers, name = line.split(":", 2)
            group = Path(name.lstrip("/"))
            for above in (group, *group.parents):
                quotas.append(_quota(root / "sys/fs/cgroup" / controllers / above))
    return min(quotas)


def _quota(group: Path) -> float:
    for files in (["cpu.max"], ["cpu.cfs_quota_us", "cpu.cfs_period_us"]):  # Versions 2 and 1.
        with contextlib.suppress(OSError, ValueError):  # No limit is "max", or -1.
            quota, period = map(int, " ".join((group / f).read_text() for f in files).split())
            if quota > 0:
                return quota / period
    return math.inf


def processor(cpuinfo: Path = Path("/proc/cpuinfo")) -> dict[str, str]:
    """Its name and its model: a virtual machine may give every generation the same name."""
    facts: dict[str, str] = {}
    with contextlib.suppress(OSError):
        for line in cpuinfo.read_text().splitlines():
            key, _, value = line.partition(":")
            facts.setdefault(key.strip().lower().removeprefix("cpu "), value.strip())
    numbers = ("family", "model", "implementer", "part")  # Two for x86, and two for Arm.
    return {
        "processor": facts.get("model name") or platform.processor() or platform.machine(),
        "processor_model": ", ".join(f"{key} {facts[key]}" for key in numbers if key in facts),
    }


@cache
def environment() -> str:
    """As JSON. It names no host, user or path, so that a store can be published."""
    return json.dumps(
        {
            "satx": __version__,
            "build": f"{__version__}+{solvers_digest()[:8]}",
            "python": platform.python_version(),
            **{name: version(name) for name in ("numba", "numpy", "python-sat")},
            "system": f"{platform.system()} {platform.machine()}",
            **processor(),
            "cores": usable_cores(),
            "memory_gib": round(psutil.virtual_memory().total / 2**30),
        }
    )
