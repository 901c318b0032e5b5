"""A class's marks: the grader's records settled with deadlines, attempts and the instructor's own decisions."""
