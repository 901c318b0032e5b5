"""Soil mechanics and foundations to Russian norms.

The names in `__all__` are the public API. They load on first use, so that a graded notebook can import the package
without the solver.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from soilmech.errors import InputError
from soilmech.text import set_language

if TYPE_CHECKING:
    from soilmech.display.description import describe
    from soilmech.display.notebook import (
        draw,
        explore,
        formula,
        present,
        scheme,
        show,
        show_book,
        show_given,
        show_table,
    )
    from soilmech.display.panels.controls import Slider
    from soilmech.files.samples import read_samples
    from soilmech.problems import problem_names, solve
    from soilmech.problems.examples import example
    from soilmech.steps import Solution

    __version__: str

__all__ = [
    "InputError",
    "Slider",
    "Solution",
    "describe",
    "draw",
    "example",
    "explore",
    "formula",
    "present",
    "problem_names",
    "read_samples",
    "scheme",
    "set_language",
    "show",
    "show_book",
    "show_given",
    "show_table",
    "solve",
]

_HOMES = {
    "solve": "problems",
    "problem_names": "problems",
    "Solution": "steps",
    "describe": "display.description",
    "example": "problems.examples",
    "read_samples": "files.samples",
    "Slider": "display.panels.controls",
}


def __getattr__(name: str) -> Any:
    if name == "__version__":
        return import_module("importlib.metadata").version("soilmech")
    if name not in __all__:
        raise AttributeError(f"module 'soilmech' has no attribute {name!r}")
    return getattr(import_module(f"soilmech.{_HOMES.get(name, 'display.notebook')}"), name)


def __dir__() -> list[str]:
    return __all__
