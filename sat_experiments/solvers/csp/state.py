"""The constraint solver's state. A domain is the atoms of a variable that are not yet false."""

from sat_experiments._jit import Int8s, Int32s, Int64s, Struct

from ..common.backtracking import Backtracker
from ..common.lists import Lists


class Matching(Struct):
    """The all-different constraints, each a square table of literals."""

    tables: Lists
    of_atom: Lists
    offsets: Int64s  # Where each table's rows start in the next two.
    column_of: Int32s
    row_of: Int32s
    dirty: Int8s
    # Room for one table.
    rows: Int32s
    stack: Int32s
    came_from: Int32s
    forward: Int32s
    component: Int32s


class State(Backtracker):
    counts: Lists  # The literals of each count constraint.
    watching: Lists  # By literal: the counts that have it.
    # For each count: how many more of its literals may be true, and how many more false.
    spare_true: Int32s
    spare_false: Int32s
    variables: Int32s
    matching: Matching
    propagated: int
    random_values: bool
