"""Formats computed records as pages, feeds, data files and terminal text."""
