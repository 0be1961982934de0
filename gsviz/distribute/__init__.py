"""Splitting a graph state over processors with few Bell pairs, after *Quantum Hamlets*."""
