"""The Distribute page."""
