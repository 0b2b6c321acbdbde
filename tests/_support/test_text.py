import bz2
import gzip
import lzma
import subprocess
from pathlib import Path

import pytest

from sat_experiments import read_dimacs
from tests.helpers import SATX

TEXT = "c two clauses\np cnf 2 2\n1 2 0\n-1 0\n"


@pytest.mark.parametrize("pack", [bytes, gzip.compress, bz2.compress, lzma.compress])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_any_compression_encoding_and_line_end(pack, encoding, end):
    Path("f").write_bytes(pack(TEXT.replace("\n", end).encode(encoding)))
    assert read_dimacs("f").clauses == [[1, 2], [-1]]


def test_standard_input_may_be_compressed():
    ran = subprocess.run(
        [*SATX, "solve", "-"], input=gzip.compress(TEXT.encode()), capture_output=True
    )
    assert (ran.returncode, ran.stdout.splitlines()[-1]) == (10, b"v -1 2 0")
