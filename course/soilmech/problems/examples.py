"""The books' worked examples: their data, what the book printed, and why it differs where it does."""

import json
from dataclasses import dataclass
from decimal import Decimal
from importlib import resources
from typing import Any

from soilmech.errors import InputError
from soilmech.problems.registry import solve
from soilmech.steps import Quantity, Solution, Step, Value
from soilmech.steps.spelling import suggestion
from soilmech.text import Text, decimals_of, round_half_up

_FOLDER = resources.files("soilmech") / "examples"
# A book rounds as it goes; a gap below this share is not an error.
_ROUNDING_SHARE = 0.005
_NO_EXAMPLE = Text(
    "Нет примера «{name}».{hint} Есть: {names}.", "There is no example '{name}'.{hint} There are: {names}."
)


@dataclass(frozen=True)
class Erratum:
    keys: tuple[str, ...]
    cause: Text


@dataclass(frozen=True)
class Example:
    name: str
    problem: str
    given: dict[str, Any]
    printed: dict[str, Value]
    errata: tuple[Erratum, ...]

    def solve(self) -> Solution:
        return solve(self.problem, self.given)

    def agrees(self, step: Step) -> bool:
        """Whether the book's value is the computed one, as far as the book's digits show."""
        printed = self.printed[step.key]
        if not isinstance(step.subject, Quantity):
            return printed == step.value
        book, computed = float(printed), float(step.value)
        close = abs(computed - book) <= _ROUNDING_SHARE * abs(computed)
        return close or round_half_up(computed, decimals_of(book)) == Decimal(f"{book:g}")


def example_names() -> list[str]:
    return sorted(file.name.removesuffix(".json") for file in _FOLDER.iterdir() if file.name.endswith(".json"))


def load_example(name: str) -> Example:
    if name not in example_names():
        names = example_names()
        raise InputError(_NO_EXAMPLE.format(name=name, hint=suggestion(str(name), names), names=", ".join(names)))
    stored = json.loads((_FOLDER / f"{name}.json").read_text(encoding="utf-8"))
    errata = tuple(Erratum(tuple(item["keys"]), Text(item["ru"], item["en"])) for item in stored.get("errata", ()))
    return Example(name, stored["problem"], stored["given"], stored.get("printed", {}), errata)


def example(name: str) -> dict[str, Any]:
    """The given data of a worked example such as `practice-14` or `textbook-4.1`."""
    return load_example(name).given
