"""What becomes of one step when one datum is changed, and through which other steps."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from soilmech.errors import InputError
from soilmech.homework.defence.changes import Number, is_plausible, with_value
from soilmech.homework.marking.additions import choice_of
from soilmech.homework.marking.naming import part_title
from soilmech.homework.marking.runs import rework
from soilmech.homework.tasks.problem_task import ProblemCase
from soilmech.problems import solve
from soilmech.steps import Quantity, Solution, Step, exact

# A smaller effect drowns in rounding; a much larger one is no longer a small change to the same problem.
_NOTICEABLE, _DRASTIC = 0.01, 0.5


@dataclass(frozen=True)
class Effect:
    number: Number
    value: float
    """The datum's new value."""
    key: str
    before: Solution
    after: Solution

    @property
    def share(self) -> float:
        return _share(self.before[self.key], self.after[self.key])

    @property
    def is_direct(self) -> bool:
        """Whether the datum is itself an input of the target."""
        return (self.number.value, self.value) in _changed_inputs(
            self.before.steps[self.key], self.after.steps[self.key]
        )

    @cached_property
    def path(self) -> list[str]:
        """The changed steps that the target rests on, in order.

        A step does not record where its inputs came from. One that went from a to b comes from the step that did.
        """
        old, new = self.before.steps, self.after.steps
        order = [key for key in old if key in new and old[key].value != new[key].value]
        found = {self.key}
        for index in reversed(range(len(order))):
            if (key := order[index]) in found:
                for change in _changed_inputs(old[key], new[key]):
                    sources = (one for one in reversed(order[:index]) if (old[one].value, new[one].value) == change)
                    found.add(next(sources, self.key))
        return [key for key in order if key in found and key != self.key]


class Trials:
    """One solution, solved again with other data."""

    def __init__(self, case: ProblemCase, solution: Solution, key: str) -> None:
        self._task, self._problem, self._solution, self._key = case.task, case.reference.problem, solution, key

    def nudged(self, number: Number, signs: Sequence[int]) -> Effect | None:
        """The largest round change that moves a number noticeably, but not drastically if that can be helped."""
        old, quantity = self._solution[self._key], self._solution.steps[self._key].subject
        assert isinstance(quantity, Quantity)
        amounts = number.amounts()
        for amount in amounts:
            values = [value for sign in signs if (value := number.moved(sign * amount)) is not None]
            reached = {value: new for value in values if (new := self._reached(number, value)) is not None}
            seen = {
                value: abs(_share(old, new))
                for value, new in reached.items()
                if abs(_share(old, new)) >= _NOTICEABLE and quantity.write(old) != quantity.write(new)
            }
            if reached and not seen:
                return None
            for value, share in seen.items():
                if (share <= _DRASTIC or amount == amounts[-1]) and (effect := self._sound_effect(number, value)):
                    return effect
        return None

    def flipped(self, number: Number, signs: Sequence[int]) -> Effect | None:
        """The nearest round value at which a class or a verdict is another."""
        old = self._solution[self._key]
        effects = []
        for values in map(number.further, signs):
            if values and self._reached(number, values[-1]) != old:
                value = next((value for value in values if self._reached(number, value) != old), None)
                effects += [effect] if value is not None and (effect := self._effect(number, value)) else []
        return min(effects, key=lambda effect: abs(effect.value - number.value), default=None)

    def _reached(self, number: Number, value: float) -> Any:
        return rework(self._problem, self._given(number, value), until=self._key).values.get(self._key)

    def _sound_effect(self, number: Number, value: float) -> Effect | None:
        """A student's own choice is not moved to where it would be refused, such as out of the bearing layer."""
        effect, choice = self._effect(number, value), choice_of(self._problem)
        own = (part for part in choice.parts if number.path[0] in part.keys) if choice else ()
        return (
            None if effect and any(one.holds(effect.before) and not one.holds(effect.after) for one in own) else effect
        )

    def _effect(self, number: Number, value: float) -> Effect | None:
        """None if the new data are impossible or doubtful, or if the solver has quietly chosen another size."""
        before = self._solution
        try:
            after = solve(self._problem, self._given(number, value))
        except InputError:
            return None
        if self._key not in after.steps or len(after.warnings) > len(before.warnings):
            return None
        if after.steps[self._key].subject.name != before.steps[self._key].subject.name:
            return None
        if part_title(after, self._key) != part_title(before, self._key) or not is_plausible(self._task, before, after):
            return None
        choice, order = choice_of(self._problem), list(before.steps)
        chosen = (key for key in order[: order.index(self._key)] if choice and key in choice.keys)
        if any(key not in after.steps or after[key] != before[key] for key in chosen):
            return None
        return Effect(number, value, self._key, before, after)

    def _given(self, number: Number, value: float) -> Mapping[str, Any]:
        given: Mapping[str, Any] = with_value(self._solution.given, number.path, value)
        return given


def _share(old: float, new: float) -> float:
    return (new - old) / abs(old) if exact(old) else exact(new) and _DRASTIC


def _changed_inputs(old: Step, new: Step) -> Iterator[tuple[Any, Any]]:
    for name in (name for name in old.inputs if name in new.inputs):
        pair = old.inputs[name], new.inputs[name]
        pairs = zip(*pair, strict=False) if all(isinstance(one, list | tuple) for one in pair) else [pair]
        yield from ((first, second) for first, second in pairs if first != second)
