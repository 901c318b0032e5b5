"""Homework 4: the size of a footing (practice examples 14–18)."""
