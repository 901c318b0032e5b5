"""The given numbers of a solution, and the round amounts by which each could really be different."""

import contextlib
import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from typing import Any, TypeAlias

from soilmech.errors import InputError
from soilmech.homework.marking.naming import part_title
from soilmech.homework.tasks.base import Task
from soilmech.homework.tasks.problem_task import ProblemCase
from soilmech.homework.variants.draw import Draw
from soilmech.steps import Formula, Given, Quantity, Solution, exact
from soilmech.steps.given import Datum, Group, Series
from soilmech.text import Text, decimals_of

Path: TypeAlias = tuple[str | int, ...]

_DRAWS, _MOST_ATTEMPTS = 40, 2000
# A change is at most this share of the value, and of the span that the datum has over the task's variants.
_OF_VALUE, _OF_SPAN = 0.35, 0.4
_FURTHEST = 24
# A computed value may leave the span that it has over the variants by this share of it.
_MARGIN = 0.3
_RECORD = Text("{title}, №\N{NO-BREAK SPACE}{number}", "{title}, no.\N{NO-BREAK SPACE}{number}")


@dataclass(frozen=True)
class Number:
    """One given number. `span` is where it may go."""

    path: Path
    quantity: Quantity
    value: float
    where: Text | None
    span: tuple[float, float]

    @property
    def place(self) -> str:
        """As a cause of a slip names it."""
        return ".".join(map(str, ("given", *self.path)))

    def amounts(self) -> list[float]:
        """Round changes, the largest first. None is finer than the datum is written."""
        low, high = self.span
        most = min(_OF_VALUE * abs(self.value) or math.inf, _OF_SPAN * (high - low))
        if most <= 0:
            return []
        finest, power = 10.0 ** -max(self.quantity.digits, decimals_of(self.value)), math.floor(math.log10(most))
        rounds = (exact(lead * 10.0**place) for place in (power, power - 1) for lead in (5, 2, 1))
        return [amount for amount in rounds if exact(finest) <= amount <= exact(most)][:4]

    def moved(self, amount: float) -> float | None:
        value = exact(self.value + amount)
        return value if self.span[0] <= value <= self.span[1] and value in self.quantity.valid else None

    def further(self, sign: int) -> list[float]:
        """Values in even round steps, up to the end of the span."""
        amounts = self.amounts()
        room = self.span[1] - self.value if sign > 0 else self.value - self.span[0]
        step = next((one for one in reversed(amounts) if one * _FURTHEST >= room), amounts[0] if amounts else 0)
        values = (self.moved(sign * count * step) for count in range(1, _FURTHEST + 1) if step)
        return [value for value in values if value is not None]

    def written(self, value: float) -> Text:
        return self.quantity.with_unit(Text.number(value))


def numbers_of(task: Task, solution: Solution) -> list[Number]:
    """A datum stays within what the task's generator gives, so no soil becomes one that does not exist.

    A number that the generator does not give is the student's own choice. Defaults, such as g, are left alone.
    """
    spans = _spans(task)
    listed, numbers = list(_listed(solution, solution.data, (), None)), []
    totals: dict[Path, float] = defaultdict(float)
    for path, _, value, _ in listed:
        totals[_column(path)] += value
    for path, quantity, value, where in listed:
        # One share of a whole cannot change alone.
        is_share = quantity.unit.code == "percent" and abs(totals[_column(path)] - 100) <= 1
        low, high = spans.get(path) or sorted((0.75 * value, 1.25 * value))
        if quantity.symbol not in task.unneeded and not is_share:
            numbers.append(Number(path, quantity, value, where, (min(low, value), max(high, value))))
    return numbers


def with_value(holder: Any, path: Path, value: float) -> Any:
    changed: Any = dict(holder) if isinstance(holder, Mapping) else list(holder)
    changed[path[0]] = with_value(holder[path[0]], path[1:], value) if path[1:] else value
    return changed


def leaves(data: object, path: Path = ()) -> Iterator[tuple[Path, float]]:
    if isinstance(data, Mapping | list | tuple):
        for key, item in data.items() if isinstance(data, Mapping) else enumerate(data):
            yield from leaves(item, (*path, key))
    elif isinstance(data, int | float) and not isinstance(data, bool):
        yield path, float(data)


def is_plausible(task: Task, before: Solution, after: Solution) -> bool:
    """Whether no formula has come to a value far outside those of the task's variants, as a density of 2.5 g/cm³ is."""
    spans = _spans(task)
    for key, step in after.steps.items():
        if isinstance(step.method, Formula) and not step.hidden and key in before.steps and step.subject.name in spans:
            low, high = spans[step.subject.name]
            margin = _MARGIN * (high - low)
            was_usual, is_usual = (low - margin <= one <= high + margin for one in (before[key], after[key]))
            if was_usual and not is_usual and low < high:
                return False
    return True


@lru_cache(maxsize=64)
def _spans(task: Task) -> dict[Path | Text, tuple[float, float]]:
    """Over some variants: each datum's by its path, and each computed quantity's by its name."""
    seen: dict[Path | Text, list[float]] = defaultdict(list)
    for case in islice(_drawn(task), _DRAWS):
        for path, value in leaves(case.solution.given):
            seen[path].append(value)
        for step in case.solution.steps.values():
            if isinstance(step.method, Formula):
                seen[step.subject.name].append(float(step.value))
    return {place: (min(values), max(values)) for place, values in seen.items()}


def _drawn(task: Task) -> Iterator[ProblemCase]:
    for attempt in range(_MOST_ATTEMPTS):
        with contextlib.suppress(InputError):
            data = task.draw(Draw("defence", task.id, attempt))
            if data and isinstance(case := task.case(data, 0), ProblemCase):
                yield case


def _listed(
    solution: Solution, given: Given, path: Path, where: Text | None
) -> Iterator[tuple[Path, Quantity, float, Text | None]]:
    for key, entry in given.entries.items():
        match entry:
            case Datum(Quantity() as quantity, value, False):
                yield (*path, key), quantity, float(value), where
            case Series(quantity, values):
                for index, number in enumerate(values):
                    yield (*path, key, index), quantity, number, where
            case Group(title, items):
                for index, item in enumerate(items):
                    label = _label(solution, item, title, index)
                    yield from _listed(solution, item, (*path, key, index), _within(where, label))


def _column(path: Path) -> Path:
    """The same for one datum in all the records of its list."""
    last = max((index for index, part in enumerate(path) if isinstance(part, int)), default=len(path))
    return path[:last] + path[last + 1 :]


def _label(solution: Solution, record: Given, title: Text, index: int) -> Text:
    """A record's name is a key, such as EGE-1, if a part of the solution goes by it; its heading then has the words."""
    name = record.entries.get("name")
    if not isinstance(name, Datum) or name.value == "":
        return _RECORD.format(title=title, number=index + 1)
    heading = part_title(solution, f"{name.value}.")
    return heading if heading and heading.ru != name.value else title + Text.same(f": {name.value}")


def _within(outer: Text | None, inner: Text) -> Text:
    return outer + Text.same(", ") + inner if outer else inner
