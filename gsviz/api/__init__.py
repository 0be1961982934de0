"""The Python API: it takes and returns networkx graphs."""
