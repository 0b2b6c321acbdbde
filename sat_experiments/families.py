"""Public: what a user's family can import. The bundled families use nothing else of ours."""

from ._support.attachments import Attachment
from ._support.seeds import seeded
from .cnf.formula import check_size
from .instances.circuits import Circuit, random_bits
from .instances.problems.latin import HOLE, Completion
from .instances.problems.tournament import Tournament
from .instances.programs import COMMAND
from .workflows.solve import satisfiable

__all__ = [
    "COMMAND",
    "HOLE",
    "Attachment",
    "Circuit",
    "Completion",
    "Tournament",
    "check_size",
    "random_bits",
    "satisfiable",
    "seeded",
]
