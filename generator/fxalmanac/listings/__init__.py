"""Holds the rules to the exchange's own listings, and lets those prevail."""
