"""A class folder: its settings, its roster and its homework."""
