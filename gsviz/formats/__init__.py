"""Text and bytes to graphs and back, one module per format."""
