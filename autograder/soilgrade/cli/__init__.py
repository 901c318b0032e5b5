"""The `soilgrade` command."""

from soilgrade.cli.program import main

__all__ = ["main"]
