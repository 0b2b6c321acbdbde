"""Data frames in, numbers out. docs/statistics.md gives the methods."""
