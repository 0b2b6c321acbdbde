"""Quasigroups with holes (Bartók and Mann; Achlioptas, Gomes, Kautz and Selman)."""

from typing import Literal, Self

from pydantic import model_validator

from sat_experiments import Family, Formula, Options, option
from sat_experiments._support.attachments import Attachment
from sat_experiments._support.seeds import seeded
from sat_experiments.cnf.formula import check_size
from sat_experiments.instances.problems.latin import HOLE, Completion

from ._squares import MAX_ORDER, punch, random_square, read_pls


class QuasigroupOptions(Options):
    order: int = option(37, "Rows, columns and symbols.", ge=1, le=MAX_ORDER)
    holes: float = option(0.44, "The share of cells left empty.", ge=0, le=1)
    pattern: Literal["balanced", "random"] = option("balanced", "How the holes are spread.")
    encoding: Literal["3d", "minimal"] = option("3d", "3d adds the redundant clauses.")
    square: Attachment | None = option(None, "A .pls file, in place of the random square.")

    @model_validator(mode="after")
    def _check(self) -> Self:
        order, share = self.order, self.holes
        if self.square is not None:
            if {"order", "holes", "pattern"} & self.model_fields_set:
                raise ValueError("a square file sets the order and the holes; leave them out")
            square = read_pls(self.square)
            order, share = len(square), sum(row.count(HOLE) for row in square) / len(square) ** 2
        check_size(order**3, round(3 * order**4 * share**5))  # About as many literals.
        return self


def build(options: QuasigroupOptions, seed: int) -> Formula:
    if options.square is not None:
        square = read_pls(options.square)
    else:
        holes = round(options.holes * options.order**2)
        random = seeded(seed, "quasigroup", options.order, holes)
        square = random_square(options.order, random)
        square = punch(square, holes, options.pattern == "balanced", random)
    return Completion(square, options.encoding == "minimal").formula()


def answer(options: QuasigroupOptions) -> str | None:
    return None if options.square else "SAT"


QUASIGROUP = Family(
    "quasigroup",
    "Latin square completion, for SAT solvers and csp.",
    QuasigroupOptions,
    build,
    answer,
)
