"""Work a problem again with a supposed slip, and see which of the student's answers come out."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from soilmech.homework.marking.reference import Reference
from soilmech.homework.marking.rounding import is_round
from soilmech.homework.marking.runs import deviated, run
from soilmech.homework.marking.search.suspects import Misused
from soilmech.problems.deviations import Deviation
from soilmech.steps import StepContext, Value

_MOST_DETOURS = 3


@dataclass
class Trials:
    """`made` are the slips found so far, and `settled` the wrong answers that the student worked on from."""

    reference: Reference
    answers: Mapping[str, Value]
    """In the order of the steps."""
    made: list[Deviation] = field(default_factory=list)
    settled: dict[str, Value] = field(default_factory=dict)
    steps_worked: int = 0
    """The measure of effort. Unlike time, it is the same at home and under the grader."""
    _followed: dict[tuple[str, Value | None, Value | None], bool] = field(default_factory=dict, init=False)

    def outcome(self, slips: Sequence[Deviation], *, until: str = "", chained: bool = False) -> dict[str, Value]:
        """Each step's value. If `chained`, the work goes on from every answer as the student wrote it."""
        until = until or [*self.answers][-1]
        written = dict(self.answers if chained else self.settled)
        deviations, found = [*slips, *self.made], dict[str, Value]()
        used = {one.key: one.value for one in deviations if isinstance(one, Misused)}

        def revise(context: StepContext) -> Value:
            if context.step.key in used:
                found[context.step.key] = context.step.computed
                return used[context.step.key]
            value = found[context.step.key] = deviated(context, deviations)
            return written.get(context.step.key, value)

        # A solver stops at data that contradict each other or run out, but a student works on.
        for _ in range(_MOST_DETOURS):
            given = self.reference.solution.given
            for deviation in deviations:
                given = deviation.misread(given)
            reached = run(self.reference.problem, given, revise, until, checks_ranges=False)
            self.steps_worked += len(reached.values) + 10
            last, right = next(reversed(reached.values), ""), self.reference.solution.steps
            if until in reached.values or reached.is_finished or not last:
                break
            if (extension := self.reference.extension) and extension not in deviations:
                deviations.append(extension)
            elif last in right and reached[last] != right[last].value:
                written[last] = right[last].value
            else:
                break
        return found

    def agreeing(
        self, slips: Sequence[Deviation], plain: Mapping[str, Value] | None = None, needed: Collection[str] = ()
    ) -> set[str]:
        """The answers that are right after these slips, or none if a `needed` one is not. `plain` is their outcome."""
        reference, plain = self.reference, self.outcome(slips) if plain is None else plain
        left = [
            key for key, value in self.answers.items() if not reference.agrees(key, value, plain.get(key), loosely=True)
        ]
        chained = self.outcome(slips, until=left[-1], chained=True) if left else {}

        def is_right(key: str) -> bool:
            # Most slips leave most answers as they were, and then the honest ways to them need not be tried again.
            known = key, plain.get(key), chained.get(key)
            if known not in self._followed:
                self._followed[known] = self.follows(key, slips, chained.get(key))
            return self._followed[known]

        if not all(is_right(key) for key in left if key in needed):
            return set()
        return {key for key in self.answers if key not in left or is_right(key)}

    def follows(self, key: str, slips: Sequence[Deviation], found: Value | None) -> bool:
        """Whether an answer is `found`, which follows from the earlier ones, or is that in another honest way."""
        reference, value = self.reference, self.answers[key]
        if found is None or reference.agrees(key, value, found, loosely=True):
            return found is not None
        if not isinstance(value, float) or reference.is_out_of_reach(key, value, found):
            return False
        right, margin = reference.solution[key], 3 * reference.leeway(key, value)
        others = [
            way
            for way, moved in reference.ways_that_move(key).items()
            if moved is None or is_round(float(moved), 1) or abs(value - float(found) - (moved - right)) <= margin
        ]
        return any(
            reference.agrees(
                key, value, self.outcome([*slips, *way], until=key, chained=chained).get(key), loosely=True
            )
            for way in others
            for chained in (True, False)
        )
