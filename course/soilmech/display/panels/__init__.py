"""What the panels for a projector are made of: controls, a still figure, the deciding lines, and slides."""
