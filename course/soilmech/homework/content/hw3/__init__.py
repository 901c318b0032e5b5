"""Homework 3: the founding depth (practice examples 12 and 13)."""
