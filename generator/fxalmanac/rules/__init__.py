"""The exchange's rules. Nothing here reads a file or the clock."""
