"""A solved problem."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

import soilmech
from soilmech.steps.given import Datum, Given, Series
from soilmech.steps.quantity import Value
from soilmech.steps.records import Record, Step, warnings_in
from soilmech.steps.spelling import suggestion
from soilmech.text import Text

DetailT = TypeVar("DetailT")


@dataclass(frozen=True, repr=False)
class Solution:
    """What `solve` returns. Read `results`, `warnings`, `given` or `solution[key]`; a notebook shows the working."""

    problem: str
    title: Text
    data: Given
    records: tuple[Record, ...]
    steps: Mapping[str, Step]
    details: tuple[object, ...]
    ignored: tuple[str, ...] = ()
    """The given keys that nothing read."""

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
        """Each prints as words in the current language; `warning("en")` or `warning("ru")` chooses one."""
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
        keys = [*self.results, *self.data.entries]
        raise KeyError(f"{key!r} is not one of {keys}.{suggestion(str(key), keys).en}")

    def __contains__(self, key: str) -> bool:
        return key in self.steps or isinstance(self.data.entries.get(key), Datum | Series)

    def kept(self, kind: type[DetailT]) -> list[DetailT]:
        """The objects of this type that the solver left for figures."""
        return [detail for detail in self.details if isinstance(detail, kind)]

    def _ipython_display_(self) -> None:
        soilmech.show(self)  # It loads on first use, so solving alone never imports the display.

    def __repr__(self) -> str:
        return f"Solution({self.problem!r}, {self.results})"
