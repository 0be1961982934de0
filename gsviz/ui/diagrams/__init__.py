"""The Diagrams page."""
