from pathlib import Path

import pytest

from sat_experiments import SatxError, solve
from sat_experiments._support.options import parse_options
from sat_experiments.solvers.cdcl.options import CdclOptions

LAB = "def decide(search, depth=2): return 0\ndef needy(search, weight): return 0\nN = 3\n"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"decide": "decide"}, "decide takes module:function"),
        ({"decide": "lab:deicde"}, "did you mean 'decide'"),
        ({"decide": "lab:N"}, "lab:N is not a function"),
        ({"decide": "nowhere:f"}, "there is no nowhere.py"),
        ({"decide": "lab:needy"}, "needs 'weight'"),
        ({"keep": "lab:decide", "parameters": {"depth": 1}}, "unknown parameter 'depth'"),
        ({"heuristic": "lab", "parameters": {"dept": 1}}, "did you mean 'depth'"),
        ({"heuristic": "lab", "parameters": {"depth": 0.5}}, "default as 1.0"),
        ({"heuristic": "lab", "depth": 1}, "unknown option 'depth'.*write parameters.depth"),
        ({"heuristic": "lrb", "parameters": {"step": "nan"}}, "step cannot be nan"),
        ({"heuristic": "json"}, "json has no function named"),
        ({"heuristic": "lrbb"}, "unknown heuristic 'lrbb'; did you mean 'lrb'"),
        ({"phase": lambda search: True}, r"a phase function takes \(search, variable\)"),
    ],
)
def test_a_wrong_name_or_parameter_is_found_before_any_run(options, message):
    Path("lab.py").write_text(LAB)
    with pytest.raises(SatxError, match=message):
        solve([[1]], **options)


def test_an_edit_to_a_function_or_to_what_it_reads_changes_the_version():
    versions = []
    for code, weights in ((LAB, "1"), (LAB, "1"), (LAB, "2"), (LAB + "M = 4\n", "2")):
        Path("lab.py").write_text(code)
        Path(f"weights{len(versions)}").write_text(weights)
        given = {"heuristic": "lab", "depends": f"weights{len(versions)}"}
        versions.append(parse_options(CdclOptions, given, "cdcl").functions_version())
    assert versions[0] == versions[1]
    assert len(set(versions)) == 3
