import gzip
import hashlib
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

from sat_experiments import run
from sat_experiments.instances import public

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
