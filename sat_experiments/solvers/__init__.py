"""The solvers. Each module here that declares a `Solver` adds it to satx."""
