"""The `soilmech` command."""

from soilmech.cli.program import main

__all__ = ["main"]
