"""A solved problem."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from soilmech.steps.given import Datum, Given, Series
from soilmech.steps.quantity import Value
from soilmech.steps.records import Record, Step, warnings_in
from soilmech.text import Text

DetailT = TypeVar("DetailT")


@dataclass(frozen=True, repr=False)
class Solution:
    problem: str
    title: Text
    data: Given
    records: tuple[Record, ...]
    steps: Mapping[str, Step]
    details: tuple[object, ...]

    @property
    def given(self) -> Mapping[str, Any]:
        """The data as they were passed."""
        return self.data.raw

    @property
    def results(self) -> dict[str, Value]:
        """Every shown step's unrounded value, by key."""
        return {key: step.value for key, step in self.steps.items() if not step.hidden}

    @property
    def warnings(self) -> list[Text]:
        return warnings_in(self.records)

    def __getitem__(self, key: str) -> Any:
        """A step's value, else a given number, code or series as the solver read it."""
        if key in self.steps:
            return self.steps[key].value
        match self.data.entries.get(key):
            case Datum(value=value):
                return value
            case Series(values=values):
                return list(values)
        raise KeyError(f"{key!r} is not one of {[*self.results, *self.data.entries]}")

    def __contains__(self, key: str) -> bool:
        return key in self.steps or isinstance(self.data.entries.get(key), Datum | Series)

    def kept(self, kind: type[DetailT]) -> list[DetailT]:
        """The objects of this type that the solver left for figures."""
        return [detail for detail in self.details if isinstance(detail, kind)]

    def __repr__(self) -> str:
        return f"Solution({self.problem!r}, {self.results})"
