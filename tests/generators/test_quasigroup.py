from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
from sat_experiments.generators.quasigroup import random_square

from sat_experiments import generate, solve
from sat_experiments.instances.problems.latin import Completion


def test_latin_squares_of_order_4_are_uniform():
    """One in four is a Klein group's table, which no shuffle of a cyclic square gives."""
    random = np.random.RandomState(0)
    squares = [random_square(4, random) for _ in range(600)]

    def is_klein(square):
        return all(
            {(a, b) for a, b in zip(x, y, strict=True)} == set(zip(y, x, strict=True))
            for x, y in combinations(square, 2)
        )

    assert sum(map(is_klein, squares)) / 600 == pytest.approx(0.25, abs=0.055)


def given_rows(formula):
    return [comment.split()[1:] for comment in formula.comments if comment.startswith("row:")]


@pytest.mark.parametrize("encoding", ["3d", "minimal"])
@pytest.mark.parametrize("pattern", ["balanced", "random"])
def test_a_decoded_model_is_a_latin_square_that_keeps_the_givens(encoding, pattern):
    formula = generate("quasigroup", order=12, holes=0.5, encoding=encoding, pattern=pattern)
    rows = given_rows(formula)
    square = Completion.from_comments([], rows).decode(solve(formula).model)
    assert all(sorted(line) == list(range(12)) for line in (*square, *zip(*square, strict=True)))
    assert all(
        given in (".", str(s)) for given, s in zip(np.ravel(rows), np.ravel(square), strict=True)
    )
    holes = np.array(rows) == "."
    assert holes.sum() == 72
    assert (max(np.ptp(holes.sum(0)), np.ptp(holes.sum(1))) <= 2) == (pattern == "balanced")


def test_a_public_partial_square_is_completed(benchmarks):
    formula = generate("quasigroup", square=benchmarks / "other" / "qwh.order18.holes120.pls")
    assert (np.array(given_rows(formula)) == ".").sum() == 120
    assert solve(formula, "csp").verified


def test_a_square_files_true_size_is_in_the_header():
    Path("given").write_text("order 2\n0 -1\n1 0\n")
    header = generate("quasigroup", square="given").comments[2]
    assert header == "parameters: order=2 holes=0.25 encoding=3d square=given"
