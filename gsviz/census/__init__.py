"""Every class of graph states on n qubits, and the labelled orbits that they stand for."""
