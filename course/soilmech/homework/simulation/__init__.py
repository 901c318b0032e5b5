"""Simulated students. Their rounding and their expected marks owe nothing to the tolerance code."""
