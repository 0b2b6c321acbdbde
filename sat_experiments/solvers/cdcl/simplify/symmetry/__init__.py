"""Symmetry breaking. Start reading at `breaking.py`."""
