"""`python -m benchmarks [PART]...`. Run it with nothing else on the machine."""

import os
import sys
from importlib import import_module

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

PARTS = (
    "competition",
    "long_race",
    "ablation",
    "families",
    "core",
    "throughput",
    "conflicts",
    "minisat",
    "memory",
    "scaling",
    "startup",
    "hooks",
    "incremental",
    "release",
    "bfs",
    "runner",
    "files",
    "tables",
    "selection",
    "tuning",
    "portfolio",
)

if unknown := set(sys.argv[1:]) - set(PARTS):
    sys.exit(f"no benchmark {unknown.pop()!r}; choose from {', '.join(PARTS)}")
for part in sys.argv[1:] or PARTS:
    module = import_module(f"benchmarks.{part}")
    print(f"\n== {part}: {module.__doc__}", flush=True)
    module.main()
