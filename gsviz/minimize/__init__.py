"""Searches for the member of an orbit with the fewest edges."""
