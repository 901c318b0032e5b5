"""Development tools: they build the committed notebooks and reference pages."""
