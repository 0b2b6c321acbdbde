"""Public: heuristics from the literature, for `heuristic: NAME`. Copy one to start your own."""
