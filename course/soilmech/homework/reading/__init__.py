"""Answers as people type them. Nothing here evaluates any text."""
