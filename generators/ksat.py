"""Uniform random k-SAT."""

from typing import Any, Literal, Self

import numpy as np
from pydantic import model_validator

from sat_experiments import Family, Formula, Options, SatxError, option
from sat_experiments.families import check_size, satisfiable, seeded

MAX_DRAWS = 200


class KsatOptions(Options):
    k: int = option(3, "Literals in a clause.", ge=1)
    variables: int = option(100, "Variables.", ge=1)
    clauses: int | None = option(None, "Clauses. Give this or `ratio`.", ge=0)
    ratio: float | None = option(None, "Clauses for each variable.", ge=0, le=1e9)
    keep: Literal["any", "sat", "unsat"] = option("any", "Draw again until the formula is this.")
    keep_conflicts: int = option(20_000_000, "Conflicts allowed for deciding all draws.", ge=1)

    @model_validator(mode="after")
    def _check(self) -> Self:
        if (self.clauses is None) == (self.ratio is None):
            raise ValueError("give either clauses or ratio")
        if self.k > self.variables:
            raise ValueError(f"a clause of {self.k} different variables needs at least that many")
        if self.keep == "unsat" and self.clause_count.bit_length() <= self.k:
            raise ValueError(f"fewer than 2^{self.k} clauses are always satisfiable")
        check_size(self.variables, self.k * self.clause_count)
        return self

    @property
    def clause_count(self) -> int:
        return round((self.ratio or 0) * self.variables) if self.clauses is None else self.clauses


def build(options: KsatOptions, seed: int) -> Formula:
    random = seeded(seed, "ksat", options.k, options.variables, options.clause_count)
    budget = options.keep_conflicts
    for _ in range(MAX_DRAWS):
        formula = draw(options, random)
        if options.keep == "any":
            return formula
        answer, conflicts = satisfiable(formula, budget)
        if answer == (options.keep == "sat"):
            return formula
        budget -= conflicts
        # Skipping a draw that is hard to decide would leave only easy ones.
        if answer is None or budget <= 0:
            raise SatxError("ksat: the draws are too hard to filter; raise keep_conflicts")
    raise SatxError(f"ksat: none of {MAX_DRAWS} draws was {options.keep}; change the ratio")


def draw(options: KsatOptions, random: np.random.RandomState) -> Formula:
    """Each clause has k different variables, with fair signs. Clauses may repeat."""
    k, count = options.k, options.clause_count
    chosen: Any = np.empty((count, k), np.int64)
    for i in range(k):  # Floyd's sampling, for all clauses at once.
        highest = options.variables - k + i + 1
        drawn = random.randint(1, highest + 1, count, np.int64)
        chosen[:, i] = np.where((chosen[:, :i] == drawn[:, None]).any(axis=1), highest, drawn)
    chosen *= 2 * random.randint(0, 2, (count, k), np.int64) - 1
    offsets = k * np.arange(count + 1, dtype=np.int64)
    return Formula(options.variables, chosen.ravel().astype(np.int32), offsets)


def answer(options: KsatOptions) -> str | None:
    return None if options.keep == "any" else options.keep.upper()


KSAT = Family("ksat", "Uniform random k-SAT.", KsatOptions, build, answer)
