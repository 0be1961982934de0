"""Whether one graph state can become another, and by which steps."""
