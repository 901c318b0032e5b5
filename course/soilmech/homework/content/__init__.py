"""The homework that ships with the course: tasks, generators, routines and pins."""
