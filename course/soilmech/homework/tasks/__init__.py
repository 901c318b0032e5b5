"""The kinds of task. A task draws data; a case is the task with one set of data, and marks answers."""
