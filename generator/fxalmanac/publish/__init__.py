"""Puts a site on disk, and remembers what the last one said."""
