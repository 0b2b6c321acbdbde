import ast
import runpy
from pathlib import Path

import pytest

import sat_experiments
from sat_experiments import SatxError, families, generate
from tests.helpers import ROOT

SMALL = {
    "coloring": ["--vertices", 12, "--edges", 20, "--colors", 3, "--cliques", 1],
    "ksat": ["--variables", 20, "--ratio", 4],
    "quasigroup": ["--order", 7],
    "factoring": ["--bits", 9],
    "miter": ["--bits", 4, "--fault"],
}


def test_the_papers_sizes():
    for family, options, variables, clauses in [
        ("coloring", {"cliques": 90}, 900, 32_500),
        ("coloring", {"cliques": 1}, 900, 13_000),
        ("quasigroup", {}, 4500, 50_000),
        ("factoring", {"bits": 22}, 1500, 7500),
    ]:
        formula = generate(family, **options)
        assert (formula.variables, len(formula)) == pytest.approx((variables, clauses), rel=0.05)


@pytest.mark.parametrize(
    ("family", "options", "message"),
    [
        ("coloring", {"vertices": 10, "edges": 5}, "connected graph"),
        ("coloring", {"vertices": 10, "edges": 26, "colors": 2}, "over 25 edges"),
        ("coloring", {"vertices": 20, "edges": 90, "colors": 2}, "found no random graph"),
        ("coloring", {"vertices": 5, "edges": 5, "cliques": 1}, "clique of 10"),
        ("coloring", {"vertices": 10**9, "edges": 10**9}, "limit"),
        ("ksat", {"k": 5, "variables": 4, "clauses": 1}, "at least that many"),
        ("ksat", {"clauses": 5, "ratio": 1}, "either clauses or ratio"),
        ("ksat", {"variables": 20, "ratio": 30, "keep": "sat"}, "none of 200 draws"),
        ("ksat", {"ratio": 1e8}, "limit"),
        ("quasigroup", {"holes": 44}, "less than or equal to 1"),
        ("round-robin", {"teams": 5}, "multiple of 2"),
        ("colouring", {}, "did you mean 'coloring'"),
    ],
)
def test_impossible_parameters_get_a_clear_error(family, options, message):
    with pytest.raises(SatxError, match=message):
        generate(family, **options)


@pytest.mark.parametrize(
    ("family", "option", "text", "message"),
    [
        ("coloring", "graph", "p edge 3 1\ne 1 4\n", "given:2: an edge joins"),
        ("coloring", "graph", "p edge 3 3\ne 1 2\n", "3 edges promised, 1 found"),
        ("coloring", "graph", "p cnf 1 1\n", "given:1: expected 'p edge"),
        ("quasigroup", "square", "order 2\n0 0\n-1 -1\n", "row 1 has a symbol twice"),
        ("quasigroup", "square", "order 2\n0 1\n1 2\n", "given:3: expected -1 to 1"),
        ("quasigroup", "square", "order 2\n0 1\n", "needs 4 cells"),
    ],
)
def test_a_bad_input_file_names_its_fault(family, option, text, message):
    Path("given").write_text(text)
    with pytest.raises(SatxError, match=message):
        generate(family, **{option: "given"})


@pytest.mark.parametrize("name", [*SMALL, "round-robin"])
def test_a_bundled_family_can_be_copied_as_a_start(name):
    text = (ROOT / "generators" / f"{name.replace('-', '_')}.py").read_text()
    public = {"sat_experiments": sat_experiments, "sat_experiments.families": families}
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.ImportFrom) and (node.level or "sat_experiments" in node.module):
            assert {alias.name for alias in node.names} <= set(public[node.module].__all__)
    Path("mine.py").write_text(text)
    family = runpy.run_path("mine.py")[name.replace("-", "_").upper()]
    given = {"ksat": {"ratio": 2}, "factoring": {"bits": 4}, "quasigroup": {"order": 5}}.get(
        name, {}
    )
    assert (
        family.build(family.options(**given), 3).clauses == generate(name, seed=3, **given).clauses
    )
