"""Solvers. A problem is a plain function that reads like the hand solution and records its steps."""

from soilmech.problems.registry import Problem, find_problem, problem, problem_names, solve

__all__ = ["Problem", "find_problem", "problem", "problem_names", "solve"]
