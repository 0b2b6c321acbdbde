import resource
import subprocess

from sat_experiments import load_results, run
from tests.helpers import SATX, stored


def test_a_full_disk_loses_no_stored_run(config):
    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (60_000, 60_000))

    file = config(seeds=1500)
    ran = subprocess.run(
        [*SATX, "run", file, "--out", "out"], preexec_fn=small_disk, capture_output=True, text=True
    )
    assert (
        ran.returncode,
        "cannot write to the store" in ran.stderr,
        "Traceback" in ran.stderr,
    ) == (1, True, False)
    kept = len(load_results("out"))
    assert 0 < kept < 3000
    assert len(run(file, "out")) == 3000
    assert stored().count(1) == kept
