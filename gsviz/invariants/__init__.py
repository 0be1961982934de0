"""Graph invariants: subgraph counts, by counting and by phase estimation, and comparisons."""
