"""What the marker made of undeclared slips, judged by how the slips really came about."""

import math
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from typing import Any

from soilmech.homework.marking.marks import Mark, Marks
from soilmech.homework.simulation.careless import Attempt, Careless
from soilmech.homework.simulation.exercise import Exercise
from soilmech.problems.deviations import Mistake

MOST_PLACES = 3
LEAST_ONCE, LEAST_LOCATED, MOST_FALSELY_NAMED, MOST_ARBITRARY_NAMED = 0.95, 0.80, 0.02, 0.10


@dataclass(frozen=True)
class Outcome:
    number: int
    attempt: Attempt
    marks: Marks
    faults: tuple[str, ...]
    """Of `uncharged`, `overcharged`, `unlocated` and `named`."""
    seconds: float


class Figures:
    """Each share is of the submissions that were charged at all; the others are counted apart."""

    def __init__(self, outcomes: Iterable[Outcome] = ()) -> None:
        self._counts: Counter[tuple[str, str]] = Counter()
        for outcome in outcomes:
            self.add(outcome)

    def add(self, outcome: Outcome) -> None:
        self._counts.update((outcome.attempt.group, fault) for fault in ("all", *outcome.faults))

    def __add__(self, other: "Figures") -> "Figures":
        both = Figures()
        both._counts = self._counts + other._counts
        return both

    def count(self, group: str, fault: str = "all") -> int:
        return self._counts[group, fault]

    def charged(self, group: str) -> int:
        return self.count(group) - self.count(group, "uncharged")

    def share(self, group: str, fault: str) -> float:
        return self.count(group, fault) / (self.charged(group) or 1)

    @property
    def meets_goals(self) -> bool:
        return (
            1 - self.share("single", "overcharged") >= LEAST_ONCE
            and 1 - self.share("single", "unlocated") >= LEAST_LOCATED
            and self.share("single", "named") <= MOST_FALSELY_NAMED
            and self.share("arbitrary", "named") <= MOST_ARBITRARY_NAMED
        )


def try_slips(
    exercise: Exercise,
    mark: Callable[[Mapping[str, Any]], Marks],
    name: str,
    number: int,
    singles: int,
    kinds: Sequence[str] = (),
) -> Iterator[Outcome]:
    students = Careless(exercise)
    for attempt in students.attempts(name, number, singles=singles, kinds=kinds):
        started = time.process_time()
        marks = mark(attempt.answers)
        seconds = time.process_time() - started
        yield Outcome(number, attempt, marks, faults_of(students, attempt, marks), seconds)


def charged_in(marks: Marks) -> list[Mark]:
    return [mark for mark in marks.answers.values() if not mark.is_credited and mark.verdict != "missing"]


def name_given(mark: Mark) -> Mistake | None:
    """As fact or as a possibility."""
    return mark.mistake or getattr(mark, "suspected", None)


def places_of(mark: Mark) -> tuple[str, ...]:
    return tuple(getattr(getattr(mark, "cause", None), "places", ()))


def faults_of(students: Careless, attempt: Attempt, marks: Marks) -> tuple[str, ...]:
    if not (charged := charged_in(marks)):
        return ("uncharged",)
    faults = {"overcharged": len(charged) > len(attempt.slips)}
    if attempt.group == "arbitrary":
        faults["named"] = any(map(name_given, charged))
    if attempt.group == "single":
        truths = [_is_true(students, attempt, mark) for mark in charged]
        faults["named"] = False in truths
        faults["unlocated"] = not (_points_at(students, attempt, charged[0]) if truths[0] is None else truths[0])
    return tuple(fault for fault, is_found in faults.items() if is_found)


def _points_at(students: Careless, attempt: Attempt, mark: Mark) -> bool:
    """Feedback that names no place blames the answer itself. A pattern of wildcards alone names nothing."""
    places, sites = places_of(mark) or (mark.question.key,), students.sites(attempt.slips[0])
    definite = [place for place in places if place.removeprefix("given").strip("*.")]
    return len(places) <= MOST_PLACES and any(fnmatchcase(site, place) for site in sites for place in definite)


def _is_true(students: Careless, attempt: Attempt, mark: Mark) -> bool | None:
    """Whether the name stated as fact is what the student did. None if no name is stated."""
    if mark.verdict != "mistake" or mark.mistake is None:
        return None
    if mark.mistake.steps or mark.mistake.given:
        return students.amounts_to(attempt, mark.mistake)
    # A name with no rule of its own says that the answer has the wrong sign, unit or decimal point.
    own, right = students.exact(attempt).get(mark.question.key), students.exercise.solution[mark.question.key]
    factors = [-1] if "sign" in mark.mistake.id.split("-") else [10.0**power for power in range(-6, 7) if power]
    return isinstance(own, float) and any(math.isclose(own, right * factor) for factor in factors)
