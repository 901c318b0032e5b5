"""The instructor's side of the course: class folders, grading, feedback and reports."""
