"""The constraint solver's options, and its state for a problem."""

from dataclasses import replace
from functools import lru_cache
from itertools import chain
from typing import Literal

import numpy as np

from sat_experiments._support.errors import SatxError
from sat_experiments._support.options import option
from sat_experiments.cnf.formula import Formula
from sat_experiments.instances.problems.constraints import ConstraintModel
from sat_experiments.instances.problems.latin import Completion
from sat_experiments.instances.problems.tournament import Tournament

from ..common.backtracking import BacktrackingOptions, drive, new_run
from ..common.lists import Lists, grouped
from ..common.literals import NO_LITERAL, all_from_dimacs, model_of
from ..interface import Result, Task
from .matching import NONE
from .search import search
from .state import Matching, State

_PROBLEMS: dict[str, type[Completion | Tournament]] = {
    "quasigroup": Completion,
    "round-robin": Tournament,
}


class CspOptions(BacktrackingOptions):
    propagation: Literal["matching", "counting"] = option(
        "matching", "Full arc consistency for all-different, or only forward checking and counts."
    )
    value_order: Literal["random", "first"] = option("random", "Which value is tried first.")


@lru_cache(maxsize=1)
def problem_of(formula: Formula) -> tuple[Completion | Tournament, ConstraintModel]:
    """The problem that the comments state, provided that the clauses really are its encoding."""
    lines = [comment.split() for comment in formula.comments]
    rows = [words[1:] for words in lines if words[:1] == ["row:"]]
    try:
        _, kind, *words = next(words for words in lines if words[:1] == ["problem:"])
        problem = _PROBLEMS[kind].from_comments(words, rows)
    except (StopIteration, KeyError, IndexError, ValueError):
        raise SatxError(f"csp solves only generated {' and '.join(_PROBLEMS)} instances") from None
    if problem.formula().sha256() != formula.sha256():
        raise SatxError(f"csp: the clauses are not those of the {kind} that the comments state")
    return problem, problem.constraints()


def new_state(task: Task, model: ConstraintModel, options: CspOptions) -> State:
    wanted = np.array([count for count, _ in model.counts], np.int64)
    sizes = np.array([len(literals) for _, literals in model.counts], np.int64)
    literals = all_from_dimacs(list(chain.from_iterable(listed for _, listed in model.counts)))
    owners = np.repeat(np.arange(len(sizes)), sizes)
    tables = model.permutations if options.propagation == "matching" else []
    return State(
        new_run(task, options),
        model.atoms,
        counts=grouped(owners, literals, len(sizes)),
        watching=grouped(literals, owners, 2 * model.atoms),
        spare_true=wanted,
        spare_false=sizes - wanted,
        variables=model.variables,
        matching=_matching(tables, model.atoms),
        random_values=options.value_order == "random",
    )


def _matching(tables: list[list[list[int]]], atoms: int) -> Matching:
    sizes = np.array([len(table) for table in tables], np.int64)
    cells = np.array([atom for table in tables for row in table for atom in row], np.int64)
    owners = np.repeat(np.arange(len(tables)), sizes**2)
    rows, stack, came_from, forward, component = np.empty((5, sizes.max(initial=0)), np.int32)
    return Matching(
        tables=Lists(
            starts=np.append(0, np.cumsum(sizes**2)),
            items=np.where(cells, all_from_dimacs(cells), NO_LITERAL),
        ),
        of_atom=grouped(cells[cells > 0] - 1, owners[cells > 0], atoms),
        offsets=np.append(0, np.cumsum(sizes)),
        column_of=np.full(sizes.sum(), NONE),
        row_of=np.full(sizes.sum(), NONE),
        dirty=np.zeros(len(tables), np.int8),
        rows=rows,
        stack=stack,
        came_from=came_from,
        forward=forward,
        component=component,
    )


def solve(task: Task, options: CspOptions) -> Result:
    problem, model = problem_of(task.formula)
    state, variables = new_state(task, model, options), task.formula.variables
    result = drive(
        task, state.run, lambda: search(state), lambda: model_of(state.values)[:variables]
    )
    if result.model is not None and (fault := problem.fault(result.model)):
        return replace(result, status="WRONG", model=None, detail=fault)
    return result
