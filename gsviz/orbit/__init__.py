"""LC orbits: their members, their BDDs, their classes and their transition graphs."""
