"""Homework 2: stiffness, strength and tabulated resistance (practice examples 8–11)."""
