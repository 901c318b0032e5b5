"""Homework 5: settlement by layer summation (practice example 19)."""
