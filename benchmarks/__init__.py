"""Run one with `python -m benchmarks.NAME [WORD OF A TITLE]`. Each prints Markdown tables."""
