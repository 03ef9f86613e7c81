"""Reads a statement or a listing: its records, their fields, and a verdict on each."""
