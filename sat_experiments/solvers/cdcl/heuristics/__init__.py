"""Choices that steer the search: variables, values, darts, and which clauses to keep."""
