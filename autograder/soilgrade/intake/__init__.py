"""Students' files come in: from a folder, a Moodle or Canvas zip, or nbgrader's exchange."""
