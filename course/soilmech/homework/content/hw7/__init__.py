"""Homework 7: collapsible ground and seismicity (textbook examples 4.3–4.5)."""
