import json
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import psutil
import pytest

from sat_experiments import load_results, run, write_dimacs
from tests.helpers import COUNTED, SATX, is_gone, pigeonhole, program, started, stored, wait_until


def test_a_cluster_gives_the_same_runs_though_a_worker_is_killed(config):
    pytest.importorskip("distributed")
    dask, quiet = [sys.executable, "-m", "dask"], {"stderr": subprocess.DEVNULL}
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    write_dimacs(pigeonhole(5), "holes.cnf")
    instances = [{"files": "holes.cnf"}, {"generator": "miter", "bits": 3}]
    solvers = {"ours": {"darts": 5}, "slow": program("import time; time.sleep(0.3); exit(20)")}
    file = config(instances=instances, solvers=solvers, seeds=6, limits={"time": 5})
    with ExitStack() as stack:
        stack.enter_context(
            started(
                *dask, "scheduler", *local, "--port", "0", "--scheduler-file", "s.json", **quiet
            )
        )
        wait_until(lambda: Path("s.json").exists() and Path("s.json").read_text().endswith("}"))
        address = json.loads(Path("s.json").read_text())["address"]
        worker = [*dask, "worker", address, *local, "--nthreads", "1", "--no-nanny"]
        workers = [stack.enter_context(started(*worker, **quiet)) for _ in range(2)]
        runner = stack.enter_context(
            started(*SATX, "run", file, "--out", "out", "--scheduler", address, **quiet)
        )
        victim = psutil.Process(workers[0].pid)
        wait_until(lambda: len(victim.children(recursive=True)) == 3)  # It is running a program.
        family = victim.children(recursive=True)
        victim.kill()
        assert runner.wait(90) == 0
        wait_until(
            lambda: all(map(is_gone, family)) and not psutil.Process(workers[1].pid).children()
        )
    assert len(stored()) == 24
    assert load_results("out")[COUNTED].equals(run(file, "local")[COUNTED])
