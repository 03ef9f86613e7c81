"""What the rest of the package speaks of: months, product files and computed records."""
