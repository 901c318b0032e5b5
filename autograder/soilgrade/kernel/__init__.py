"""Runs a submission's cells in a process of its own. Nothing here may import the solver or nbgrader."""
