import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from click.shell_completion import ShellComplete

from sat_experiments.cli import satx


def offered(line):
    *words, typed = line.split(" ")
    return ShellComplete(satx, {}, "satx", "_SATX_COMPLETE").get_completions(words, typed)


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("rep", ["reproduce", "report"]),
        ("--v", ["--version"]),
        ("run a.yaml --until", ["--until-decided"]),
        ("run a.yaml --scale s", ["standard"]),
        ("generate fac", ["factoring"]),
        ("generate ksat --rat", ["--ratio"]),
        ("reproduce darts-head", ["darts-headline"]),
        ("solve a.cnf --solver look", ["lookahead"]),
        ("solve a.cnf --set dart_pol", ["dart_polarity="]),
        ("solve a.cnf --solver bfs --set split_v", ["split_variables="]),
        ("solve a.cnf --solver lab:MINE --set d", []),
        ("generate lab:MINE --len", []),
        ("nonsense --x", []),
    ],
)
def test_tab_completes_a_word(line, expected):
    assert [item.value for item in offered(line)] == expected


@pytest.mark.parametrize("line", ["run ", "report res", "solve a.cnf --proof ", "merge a b"])
def test_the_shell_completes_a_path_itself(line):
    assert [item.type for item in offered(line)] == ["file"]


@pytest.mark.skipif(not shutil.which("bash"), reason="it needs bash")
def test_the_manuals_line_sets_bash_up():
    script = """
        eval "$(_SATX_COMPLETE=bash_source satx)"
        COMP_WORDS=(satx ver) COMP_CWORD=1
        _satx_completion satx
        echo "${COMPREPLY[@]}"
    """
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    ran = subprocess.run(
        ["bash", "-c", script], env=os.environ | {"PATH": path}, capture_output=True, text=True
    )
    assert ran.stdout == "verify\n", ran.stderr
