"""Go through a student's answers in the order of the steps, carrying each error forward."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from soilmech.homework.marking import reasons
from soilmech.homework.marking.chance import is_plausible
from soilmech.homework.marking.diagnosis import Match, diagnose
from soilmech.homework.marking.marks import Mark, Question
from soilmech.homework.marking.reference import Reference
from soilmech.homework.marking.search.trials import Trials
from soilmech.homework.marking.slips import UNIT_MISTAKES
from soilmech.problems.deviations import Mistake
from soilmech.steps import Quantity, Step, Value


@dataclass
class Chain:
    """What the student has done so far. It charges an answer as `wrong`, and leaves the reason to the inquest."""

    values: dict[str, Value] = field(default_factory=dict)
    errors: list[str] = field(default_factory=list)
    mistakes: list[Mistake] = field(default_factory=list)
    matches: dict[str, Match] = field(default_factory=dict)
    rescaled: dict[str, Value] = field(default_factory=dict)
    """Answers with the right digits in the wrong unit or decimal place, which the student may have worked on from."""
    absurd: dict[str, Value] = field(default_factory=dict)
    _unit_slips: dict[Mistake, str] = field(default_factory=dict)

    def judge(self, reference: Reference, question: Question, answer: object, value: Value) -> Mark:
        key, solution = question.key, reference.solution
        if reference.is_sound(key, value, {} if self.errors else self.values):
            self.values[key] = value
            return Mark(question, "correct", answer)
        if self.errors and self._is_carried(reference, key, value):
            self.values[key] = value
            return Mark(question, "carried", answer, reasons.carried(solution, self.errors))
        match = diagnose(reference, key, value, self.values, self.mistakes)
        mistake = match.mistake if match else None
        if mistake in UNIT_MISTAKES and (first := self._unit_slips.setdefault(mistake, key)) != key:
            self.rescaled[key] = value
            return Mark(question, "carried", answer, reasons.same_unit(solution, first))
        if self._follows_from(self.rescaled, reference, key, value):
            self.rescaled[key] = value
            return Mark(question, "carried", answer, reasons.carried(solution, [next(iter(self.rescaled))]))
        if not match and self._follows_from(self.absurd, reference, key, value):
            reason = reasons.from_absurd(solution, [next(iter(self.absurd))])
            self.absurd[key] = value
            return Mark(question, "wrong", answer, reason)
        self._charge(solution.steps[key], value, match)
        return Mark(question, "wrong", answer)

    def _charge(self, step: Step, value: Value, match: Match | None) -> None:
        if match:
            self.matches[step.key] = match
        if _carries(step, value, match.mistake if match else None):
            self.values[step.key] = value
            self.errors.append(step.key)
            self.mistakes += [match.mistake] if match else []
        else:
            (self.rescaled if match else self.absurd)[step.key] = value

    def _is_carried(self, reference: Reference, key: str, value: Value) -> bool:
        histories: list[tuple[Mapping[str, Value], Sequence[Mistake]]] = [(self.values, self.mistakes)]
        if self.mistakes:  # a mistake need not have been repeated
            histories.append((self.values, ()))
        if len(self.errors) > 1 and isinstance(reference.solution.steps[key].subject, Quantity):
            # The latest error may have been only in copying a number out.
            histories.append(({k: v for k, v in self.values.items() if k != self.errors[-1]}, self.mistakes))
        return any(reference.follows(key, value, earlier, made, loosely=True) for earlier, made in histories)

    def _follows_from(self, wild: Mapping[str, Value], reference: Reference, key: str, value: Value) -> bool:
        if not wild:
            return False
        trials = Trials(reference, {**self.values, **wild, key: value}, [*self.mistakes])
        return trials.follows(key, [], trials.outcome([], until=key, chained=True).get(key))


def _carries(step: Step, value: Value, mistake: Mistake | None) -> bool:
    """A class, a believable number, or the outcome of a known wrong rule."""
    if not isinstance(step.subject, Quantity):
        return True
    by_rule = bool(mistake and (mistake.steps or mistake.given)) and float(value) in step.subject.valid
    return by_rule or is_plausible(float(value), float(step.value), step.subject)
