"""Notebooks edited as beginners edit them, run in a real ipykernel and under the grader."""
