"""Rewriting the formula, before the search and during it."""
