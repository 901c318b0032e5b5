"""Homework 1: names and physical state of soils (practice examples 1–7)."""
