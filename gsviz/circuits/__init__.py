"""Circuits that prepare graph states."""
