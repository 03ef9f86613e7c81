"""Reads and validates product files, calendars, overrides and prices."""
