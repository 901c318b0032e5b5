"""One solved problem, and which values of its steps honest work can end in."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache, cached_property, lru_cache
from itertools import combinations
from typing import Any

from soilmech.homework.marking import slips
from soilmech.homework.marking.additions import choice_of, deviations_of
from soilmech.homework.marking.envelope import Envelope, lost_within
from soilmech.homework.marking.rounding import as_in_the_books, half_unit, is_round, stands_for, worst_rounding
from soilmech.homework.marking.runs import Run, rework, run
from soilmech.problems.deviations import Alternative, Deviation, Extension, Mistake
from soilmech.problems.registry import Problem, find_problem, solve
from soilmech.steps import Quantity, StepContext, Value, exact

Answers = Mapping[str, Value]
_MOST_DETOURS = 4


class Reference:
    """Everything but the solution itself is worked out on demand: most answers are right at first sight."""

    def __init__(self, problem: str | Problem, given: Mapping[str, Any]) -> None:
        self.problem = problem if isinstance(problem, Problem) else find_problem(problem)
        self.solution = solve(problem, given)
        self.choice = choice_of(self.problem)
        self._deviations = [*slips.IN_ANY_PROBLEM, *deviations_of(self.problem)]
        self.extension = next((one for one in self._deviations if isinstance(one, Extension)), None)
        self._run_of = cache(lambda way, rounding: self.rework(way, rounding=rounding))
        self._reach = lru_cache(maxsize=200)(self._value_reached)
        self._chosen = lru_cache(maxsize=8)(lambda items: Reference(self.problem, {**given, **dict(items)}))

    def choosing(self, chosen: Answers) -> "Reference":
        """The problem with these choices added to its data. A student checks the same design many times."""
        return self._chosen(tuple(sorted(chosen.items()))) if chosen else self

    @cached_property
    def envelope(self) -> Envelope:
        return Envelope(self.problem, self.solution)

    @cached_property
    def mistakes(self) -> list[Mistake]:
        """The known mistakes that can be made in this problem."""
        steps = list(self.solution.steps.values())
        return [one for one in self._deviations if isinstance(one, Mistake) and one.touches(self.problem.name, steps)]

    @cached_property
    def ways(self) -> list[tuple[Deviation, ...]]:
        """Every combination of the honest alternatives, starting with none."""
        steps = list(self.solution.steps.values())
        options = [
            one for one in self._deviations if isinstance(one, Alternative) and one.touches(self.problem.name, steps)
        ]
        given = self.solution.given
        options = [one for one in options if one.steps or one.misread(given) != given]
        return [way for count in range(len(options) + 1) for way in combinations(options, count)]

    @cached_property
    def honest_runs(self) -> list[Run]:
        """Unrounded and rounded by turns, for each way that keeps to the data as they are given."""
        kept = (way for way in self.ways if not any(one.given for one in way))
        return [self._run_of(way, rounding) for way in kept for rounding in (False, True)]

    @property
    def exactly(self) -> Run:
        return self._run_of((), False)

    @property
    def by_hand(self) -> Run:
        """The usual way, with every step rounded as the task asks."""
        return self._run_of((), True)

    @cached_property
    def _book_run(self) -> Run:
        """The envelope rounds one quantity at a time, so it misses a rounding that an earlier one tips over."""

        def revise(context: StepContext) -> Value:
            value, subject = context.step.computed, context.step.subject
            return as_in_the_books(float(value), subject) if isinstance(subject, Quantity) else value

        return run(self.problem, self.solution.given, revise)

    def rework(
        self,
        deviations: Sequence[Deviation],
        answers: Answers | None = None,
        *,
        rounding: bool = False,
        until: str = "",
    ) -> Run:
        return rework(self.problem, self.solution.given, deviations, answers, rounding=rounding, until=until)

    def is_honest(self, key: str, value: Value) -> bool:
        """Whether right working from the given data can end in this value."""
        return self._is_plainly_honest(key, value) or self._ends_some_way(key, value, loosely=True)

    def is_sound(self, key: str, value: Value, earlier: Answers) -> bool:
        """Whether the value is honest, or follows from the student's own right answers as they rounded them."""
        if self._is_plainly_honest(key, value):
            return True
        if earlier and self.agrees(key, value, self.reached(key, (), earlier), loosely=False):
            return True
        if self._ends_some_way(key, value, loosely=False) or self._ends_some_way(key, value, loosely=True):
            return True
        return bool(earlier) and self.follows(key, value, earlier, (), loosely=False)

    def _is_plainly_honest(self, key: str, value: Value) -> bool:
        """Most answers pass here, which spares the many runs of the envelope."""
        step = self.solution.steps[key]
        if not isinstance(step.subject, Quantity):
            return value == step.value
        right, lost = float(step.value), lost_within(step)
        return (
            stands_for(float(value), right - lost, right + lost, step.subject)
            or self.agrees(key, value, self.by_hand.values.get(key), loosely=False)
            or self.agrees(key, value, self._book_run.values.get(key), loosely=False)
        )

    def _ends_some_way(self, key: str, value: Value, *, loosely: bool) -> bool:
        pairs = ((self._run_of(way, False), self._run_of(way, True)) for way in self.ways)
        return any(
            self._ends_in(key, value, full.values.get(key), short.values.get(key), loosely) for full, short in pairs
        )

    def follows(self, key: str, value: Value, earlier: Answers, made: Sequence[Mistake], *, loosely: bool) -> bool:
        """Whether the value is right, given these earlier answers and mistakes."""
        return any(
            self.agrees(key, value, found, loosely=loosely) for found in self.outcomes(key, value, earlier, made)
        )

    def agrees(self, key: str, value: Value, found: Value | None, *, loosely: bool) -> bool:
        """Whether `value` is a way to write `found`; `loosely` also allows for the rounding of earlier steps."""
        step = self.solution.steps[key]
        if found is None or not isinstance(step.subject, Quantity):
            return value == found
        if stands_for(float(value), float(found), float(found), step.subject):
            return True
        if not loosely:
            return False
        below, above = self._drift(key, float(found))
        return stands_for(float(value), float(found) - below, float(found) + above, step.subject)

    def leeway(self, key: str, value: float) -> float:
        """How far an honestly written answer near `value` may be from the unrounded one."""
        subject = self.solution.steps[key].subject
        assert isinstance(subject, Quantity)
        return max(self._drift(key, value)) + worst_rounding(value, subject)

    def ways_that_move(self, key: str) -> dict[tuple[Deviation, ...], Value | None]:
        """One honest way for each other value that the step can come to, with that value."""
        by_value = {self._run_of(way, False).values.get(key): way for way in reversed(self.ways)}
        return {way: value for value, way in by_value.items() if way}

    def reached(
        self, key: str, deviations: Sequence[Deviation], earlier: Answers, *, rounding: bool = False
    ) -> Value | None:
        return self._reach(key, tuple(deviations), tuple(earlier.items()), rounding)

    def _drift(self, key: str, found: float) -> tuple[float, float]:
        """How far down and up the rounding of earlier steps can move this value."""
        below, above, right = self.envelope.below[key], self.envelope.above[key], float(self.solution[key])
        if found == right:
            return below, above
        # Off the reference path, rounding errors fall either way and grow with the value.
        growth = abs(found / right) if right else 1.0
        is_unit_slip = growth > 100  # which scales the errors exactly as it scales the value
        either = max(below, above) * (growth if is_unit_slip else min(max(growth, 1.0), 3.0))
        return either, either

    def _ends_in(self, key: str, value: Value, unrounded: Value | None, rounded: Value | None, loosely: bool) -> bool:
        """Whether one way of working gives the value. An alternative that sets a round one leaves nothing to round."""
        step = self.solution.steps[key]
        if isinstance(step.subject, Quantity) and unrounded is not None and exact(float(unrounded) - float(step.value)):
            is_set = is_round(float(unrounded), step.subject.digits)
            if is_set and not is_round(float(value), step.subject.digits):
                return False
            loosely &= not is_set
        return self.agrees(key, value, rounded, loosely=False) or self.agrees(key, value, unrounded, loosely=loosely)

    def _value_reached(
        self, key: str, deviations: tuple[Deviation, ...], earlier: tuple[tuple[str, Value], ...], rounding: bool
    ) -> Value | None:
        """A solver stops at an impossible value or at the end of the data, but a student works on."""
        answers, extension = dict(earlier), self.extension
        for _ in range(_MOST_DETOURS):
            reached = self.rework(deviations, answers, rounding=rounding, until=key)
            if key in reached.values or reached.is_finished:
                return reached.values.get(key)
            last = next(reversed(reached.values), "")
            if extension and extension not in deviations:
                deviations = (*deviations, extension)
            elif last in self.solution.steps and reached[last] != self.solution[last]:
                answers[last] = self.solution[last]
            else:
                break
        return None

    def outcomes(
        self, key: str, value: Value, earlier: Answers, made: Sequence[Mistake], unless: Value | None = None
    ) -> Iterator[Value]:
        """What the step comes to in each honest way of working. The plainest way may already rule the rest out."""
        for way in self.ways:
            if any(one.given for one in way) and (unless is not None or way not in self.ways_that_move(key)):
                continue
            found = self.reached(key, (*made, *way), earlier)
            if found is not None:
                if not way and (found == unless or self.is_out_of_reach(key, value, found)):
                    return
                yield found
            if found is None or self._could_round_to(key, value, found):
                rounded = self.reached(key, (*made, *way), earlier, rounding=True)
                yield from () if rounded is None else (rounded,)

    def _could_round_to(self, key: str, value: Value, found: Value) -> bool:
        right = self.solution[key]
        if not isinstance(found, float) or abs(found) > 2 * abs(right):  # a wild value magnifies earlier roundings
            return True
        # A quantity that is rounded up, as a depth is, may tip over by a whole step.
        return abs(float(value) - found) <= 3 * self.leeway(key, found) or is_round(found, 1)

    def is_out_of_reach(self, key: str, value: Value, found: Value) -> bool:
        """Whether two values are much further apart than rounding or an alternative could put them."""
        step = self.solution.steps[key]
        if not isinstance(step.subject, Quantity):
            return False
        runs = (*self.honest_runs, *(self._run_of(way, False) for way in self.ways))
        others = (abs(float(run.values.get(key, step.value)) - float(step.value)) for run in runs)
        spread = max(others) + max(self.envelope.below[key], self.envelope.above[key])
        return abs(float(value) - float(found)) > 4 * spread + 0.05 * abs(float(found)) + 24 * half_unit(step.subject)
