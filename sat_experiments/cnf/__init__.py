"""Formulas, their files, and checks of answers."""
