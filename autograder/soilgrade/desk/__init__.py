"""The instructor's desk: one page in JupyterLab over the actions that the commands call."""
