"""Fetching and clusters, against servers that the tests start on loopback."""

import gzip
import hashlib
import json
import subprocess
import sys
import threading
from contextlib import ExitStack
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import psutil
import pytest

from sat_experiments import load_results, run, write_dimacs
from sat_experiments.instances import public

from .helpers import SATX, is_gone, pigeonhole, started, wait_until
from .test_faults import program
from .test_sweeps import COUNTED, stored

CONTENT = b"p cnf 1 1\n1 0\n"


@pytest.fixture
def served(tmp_path, monkeypatch):
    """A manifest of one file, whose pinned address is on a local server."""
    (tmp_path / "site").mkdir()
    server = ThreadingHTTPServer(
        ("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path / "site")
    )
    threading.Thread(target=server.serve_forever, args=(0.01,)).start()
    url = f"http://127.0.0.1:{server.server_port}/one.gz"
    file = public.PublicFile("small/one.cnf.xz", "SAT", hashlib.sha256(CONTENT).hexdigest(), url)
    monkeypatch.setattr(public, "manifest", lambda: (file,))
    monkeypatch.setattr(public, "fetch_folder", lambda: tmp_path / "cache")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    yield tmp_path / "site" / "one.gz"
    server.shutdown()
    server.server_close()


def test_a_study_says_which_fetch_brings_its_files_and_then_runs(served, satx, config):
    file = config(instances=[{"benchmarks": "small/*"}])
    assert "`satx fetch small`" in satx("run", file).err
    served.write_bytes(gzip.compress(CONTENT))
    assert satx("fetch", "small").status == 0
    served.unlink()
    assert satx("fetch", "small").status == 0
    assert list(run(file)["status"]) == ["SAT"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (None, "File not found"),
        (CONTENT + b"c\n", "SHA-256"),
        (gzip.compress(CONTENT, mtime=0)[:-9], "cut short"),
    ],
)
def test_a_bad_download_keeps_nothing(content, message, served, satx):
    if content:
        served.write_bytes(content)
    ran = satx("fetch", "small")
    assert (ran.status, message in ran.err) == (1, True)
    assert not [path for path in Path().glob("cache/**/*") if path.is_file()]


def test_the_manifest_matches_the_public_files(benchmarks):
    assert len(public.manifest()) == 58
    assert all(
        public.unpacked_sha256(benchmarks / file.file) == file.sha256 for file in public.manifest()
    )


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
