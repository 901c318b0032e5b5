"""Solutions for people: typeset steps, figures, widgets and reports."""
