import importlib
from pathlib import Path

from sat_experiments._support.code_digest import source_digest


def test_a_change_in_a_callees_file_changes_the_cache_key(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    digests = set()
    for name, value in (("kit_a", 1), ("kit_b", 1), ("kit_c", 2)):
        Path(name).mkdir()
        for file, text in {
            "__init__": "from .a import X",
            "a": "from .b import X",
            "b": f"X = {value}",
        }.items():
            Path(name, f"{file}.py").write_text(text)
        importlib.invalidate_caches()
        digests.add(source_digest(importlib.import_module(name).__name__))
    assert len(digests) == 2
