"""Problems that have both a CNF encoding and a constraint model.

A generated formula's comments state its problem, so the `csp` solver needs nothing but the file.
"""
