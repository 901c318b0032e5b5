"""Simulated students who slip in ways that nobody declared, and then work on rightly."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any, Literal

from soilmech.homework.marking.runs import Run, run
from soilmech.homework.simulation.exercise import Exercise
from soilmech.homework.simulation.honest import STYLES, Style, work, worked_answers
from soilmech.homework.simulation.slips import KINDS, Slip
from soilmech.homework.variants.draw import Draw
from soilmech.problems.deviations import Deviation, FreeChoice
from soilmech.steps import Quantity, Value

VISIBLE_SHARE, VISIBLE_UNITS = 0.02, 2
_ATTEMPTS = 20
_SIZE_CHANGES = (0, *(sign * tenths / 10 for tenths in range(1, 16) for sign in (1, -1)))
_EXACT = STYLES[0]
_STYLES = [style for style in STYLES if not style.oversizes]


@dataclass(frozen=True)
class Attempt:
    """One student's answers, and how they came about."""

    group: Literal["single", "pair", "arbitrary"]
    kind: str
    slips: Sequence[Slip]
    style: Style
    answers: dict[str, Any]

    @property
    def words(self) -> str:
        return f"{' AND '.join(slip.words for slip in self.slips)} ({self.style.name})"


class Careless:
    def __init__(self, exercise: Exercise) -> None:
        self.exercise = exercise
        self._honest: dict[tuple[Value, ...], list[dict[str, Any]]] = {}

    def attempts(self, *name: str | int, singles: int = len(KINDS), kinds: Sequence[str] = ()) -> Iterator[Attempt]:
        """Single slips, each of another kind, and for every four of them a pair and an arbitrary value."""
        draw = Draw("careless", *name)
        every = (self._single(kind, Draw("careless", *name, kind)) for kind in draw.shuffled(kinds or [*KINDS]))
        made = list(islice(filter(None, every), singles))
        yield from made
        for first in range(0, len(made), 4):
            pair = self._pair(made[first], made[first + 1]) if first + 1 < len(made) else None
            yield from filter(None, (pair, self._arbitrary(draw)))

    def is_visible(self, answers: Mapping[str, Any]) -> bool:
        """Whether some answer is unlike that of every honest student who chose the same size.

        A number must be off by more than `VISIBLE_SHARE` and by more than `VISIBLE_UNITS` of the last decimal asked.
        """
        size = self._size_in(answers)
        known = tuple(size.values())
        if known not in self._honest:
            self._honest[known] = [worked_answers(self.exercise, style, size=size) for style in _STYLES]
        rights = self._honest[known]
        return any(
            all(self._is_far(key, answer, right[key]) for right in rights if key in right)
            for key, answer in answers.items()
        )

    def amounts_to(self, attempt: Attempt, mistake: Deviation) -> bool:
        """Whether, with no rounding, the slips and the mistake give the very same answers.

        The mistake may be made throughout, or only in the steps that slipped.
        """
        own, size = self.exact(attempt), self._size_in(attempt.answers)
        slipped = [self.exercise.steps[key] for slip in attempt.slips for key in slip.rules]
        only_there = Slip(mistake.id, {step.key: rule for step in slipped if (rule := mistake.rule_for(step))}).habit
        ways = (worked_answers(self.exercise, _EXACT, [way], size=size) for way in (mistake, only_there))
        return bool(own) and any(_are_same(own, answers) for answers in ways)

    def exact(self, attempt: Attempt) -> dict[str, Any]:
        return self._answers(attempt.slips, _EXACT, self._size_in(attempt.answers))

    def sites(self, slip: Slip) -> list[str]:
        """Where the slip was made. For a datum, also the steps that change although all the earlier ones are right."""
        if not slip.datum:
            return slip.sites
        right = self.exercise.steps
        given = slip.habit.misread(self.exercise.given)
        steps = run(self.exercise.problem, given, lambda at: right.get(at.step.key, at.step).value).steps
        return slip.sites + [key for key, step in steps.items() if not _is_same(step.computed, step.value)]

    def _single(self, kind: str, draw: Draw) -> Attempt | None:
        for _ in range(_ATTEMPTS):
            if slip := KINDS[kind](self.exercise, draw):
                style = draw.choice(_STYLES)
                answers = self._answers([slip], style, self._own_size([slip], style))
                if answers and self.is_visible(answers):
                    return Attempt("single", kind, [slip], style, answers)
        return None

    def _pair(self, one: Attempt, other: Attempt) -> Attempt | None:
        slips = [*one.slips, *other.slips]
        if set(slips[0].sites) & set(slips[1].sites):
            return None
        answers = self._answers(slips, one.style, self._own_size(slips, one.style))
        return Attempt("pair", "pair", slips, one.style, answers) if answers and self.is_visible(answers) else None

    def _arbitrary(self, draw: Draw) -> Attempt | None:
        """One number moved by 5 to 60 %; the other answers are honest, or absent."""
        for key in draw.shuffled(list(self.exercise.numbers)):
            factor, style = 1 + draw.choice([-1, 1]) * draw.number(0.05, 0.6, 1e-4), draw.choice(_STYLES[1:])
            slip = Slip(f"{key} moved × {factor:.4g}", written={key: factor})
            answers = self._answers([slip], style, self._own_size([], style))
            if answers and self.is_visible(answers):
                if draw.chance(50):
                    return Attempt("arbitrary", "among-honest", [slip], style, answers)
                alone = {one: answers[one] for one in answers if one == key or one in self.exercise.free}
                return Attempt("arbitrary", "alone", [slip], style, alone)
        return None

    def _own_size(self, slips: Sequence[Slip], style: Style) -> dict[str, Value] | None:
        """The size nearest to the solver's that meets the conditions by the student's own numbers."""
        exercise, habits = self.exercise, [slip.habit for slip in slips]
        size = exercise.changed(exercise.free, 0)
        for choice in exercise.choices:
            is_last = choice.keys[-1] == exercise.choices[-1].keys[-1]
            for change in _SIZE_CHANGES:
                trial = work(exercise, tried := size | exercise.changed(choice.keys, change), style, habits)
                if exercise.allows(trial) if is_last else _meets(trial, choice):
                    size = tried
                    break
            else:
                return None
        return size

    def _answers(self, slips: Sequence[Slip], style: Style, size: Mapping[str, Value] | None) -> dict[str, Any]:
        """Nothing if the working comes to an impossible value or leaves a table: the student would look again."""
        if size is None:
            return {}
        exercise, habits = self.exercise, [slip.habit for slip in slips]
        answers = worked_answers(exercise, style, habits, size=size)
        if len(answers) < len(exercise.keys):
            return {}
        for slip in slips:
            if slip.misleads:
                answers |= self._misled(slip, answers, style, habits, size)
                answers |= {key: float(f"{answers[key] * factor:.10g}") for key, factor in slip.written.items()}
            else:
                for key, factor in slip.written.items():
                    answers[key] = style.written(answers[key] * factor, exercise.numbers[key])
        return answers

    def _misled(
        self, slip: Slip, answers: dict[str, Any], style: Style, habits: Sequence[Deviation], size: Mapping[str, Value]
    ) -> dict[str, Any]:
        """The verdicts that follow from the last number in a wrong unit, if no other number is worked from it."""
        key, factor = list(slip.written.items())[-1]
        carried = replace(slip, rules={key: lambda context: answers[key] * factor}).habit
        misled = worked_answers(self.exercise, style, [carried, *habits], size=size)
        if any(misled.get(other) != answers[other] for other in self.exercise.numbers if other != key):
            return {}
        return {other: value for other, value in misled.items() if other not in self.exercise.numbers}

    def _size_in(self, answers: Mapping[str, Any]) -> dict[str, Value]:
        return {key: answers[key] for key in self.exercise.free if key in answers}

    def _is_far(self, key: str, answer: Any, right: Any) -> bool:
        subject = self.exercise.steps[key].subject
        if not isinstance(subject, Quantity):
            return bool(answer != right)
        least = max(VISIBLE_SHARE * abs(right), VISIBLE_UNITS * 10.0**-subject.digits)
        return bool(abs(answer - right) > least + 1e-9)


def _meets(trial: Run, choice: FreeChoice) -> bool:
    """A later choice may be what stopped the working."""
    return all(trial.values.get(step) for steps in choice.checks.values() for step in steps)


def _are_same(one: Mapping[str, Value], other: Mapping[str, Value]) -> bool:
    return one.keys() == other.keys() and all(_is_same(one[key], other[key]) for key in one)


def _is_same(one: Value, other: Value) -> bool:
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=1e-8, abs_tol=1e-12)
    return one == other
