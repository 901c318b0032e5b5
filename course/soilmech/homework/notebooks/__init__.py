"""A homework as people see it: the master notebook, statements, feedback and the self-check."""
