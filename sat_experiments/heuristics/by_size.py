"""Delete the longest learnt clauses first.

Marques-Silva and Sakallah: GRASP: A Search Algorithm for Propositional Satisfiability (1999);
Jabbour, Lonlac, Saïs and Salhi: Revisiting the Learned Clauses Database Reduction Strategies
(2014).
"""

from sat_experiments.policies import Clause, Search


def keep(search: Search, clause: Clause) -> float:
    return -clause.length
