"""From a submitted folder to a record, an autograded notebook and rows in nbgrader's gradebook."""
