"""Homework 6: the ground conditions of a site (textbook examples 4.1 and 4.2)."""
