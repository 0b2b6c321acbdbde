import resource
import subprocess
import sys
from types import SimpleNamespace

import pytest

from sat_experiments._jit import cache, entry


def double(number: int) -> int:
    return 2 * number


@pytest.fixture
def kernels(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "cache_folder", lambda: tmp_path)
    return tmp_path / "kernels"


@pytest.mark.parametrize(
    "spoil",
    [lambda code: b"", lambda code: code[:-9], lambda code: code[:900] + bytes(99) + code[999:]],
    ids=["empty", "cut short", "overwritten"],
)
def test_a_damaged_file_is_a_miss_and_is_mended(spoil, kernels):
    def hits():
        fresh = entry(double)
        assert fresh(21) == 42
        return len(fresh._compiled.stats.cache_hits)

    assert (hits(), hits()) == (0, 1)
    (file,) = kernels.iterdir()
    file.write_bytes(spoil(file.read_bytes()))
    assert (hits(), hits()) == (0, 1)


def test_each_kind_of_processor_has_its_own_file(kernels):
    first, second = (SimpleNamespace(magic_tuple=lambda cpu=cpu: cpu) for cpu in ("zen", "ice"))
    assert cache.KernelCache(double).path(first) != cache.KernelCache(double).path(second)


def test_a_full_disk_costs_only_a_warning(tmp_path, monkeypatch):
    monkeypatch.setenv("SATX_CACHE", str(tmp_path))
    code = "from sat_experiments.cnf.checker import Checker, rebuild; rebuild(Checker())"
    ran = subprocess.run(
        [sys.executable, "-c", code],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)),
        capture_output=True,
        text=True,
    )
    assert (ran.returncode, "will be compiled again" in ran.stderr) == (0, True)
    assert not list((tmp_path / "kernels").iterdir())
