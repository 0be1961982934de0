"""Where things stand in a picture, and pictures as files."""
