"""The explanatory note: a document made of what a student was given and has written, and of nothing else."""
