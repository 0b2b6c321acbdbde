"""Any program that prints DIMACS, such as CNFgen."""

from sat_experiments.families import COMMAND

__all__ = ["COMMAND"]
