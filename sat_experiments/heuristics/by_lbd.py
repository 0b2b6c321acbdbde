"""Delete the learnt clauses that span the most decision levels first.

Audemard and Simon: Predicting Learnt Clauses Quality in Modern SAT Solvers (2009).
"""

from sat_experiments.policies import Clause, Search


def keep(search: Search, clause: Clause) -> float:
    """Of equal LBDs, the less active goes first."""
    return -clause.lbd + clause.activity / (2 + 2 * clause.activity)
