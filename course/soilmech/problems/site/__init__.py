"""A building site: its assessment, bearing layer and seismicity."""
