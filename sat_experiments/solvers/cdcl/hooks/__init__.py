"""Users' functions in the search: naming, compiling and calling them, and what they can call."""
