"""The graph, its steps, and the algebra that every other folder builds on."""
