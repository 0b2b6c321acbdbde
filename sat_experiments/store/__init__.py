"""Finished runs on disk: the format, writing, reading, and other tools' tables."""
