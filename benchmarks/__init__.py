"""Run one with `python -m benchmarks.NAME`. Each prints its figures as Markdown tables."""
