"""Homework 8: working up simulated laboratory journals (laboratory works 1–7)."""
