"""A problem as a simulated student meets it: the data, what is asked, and what may be chosen."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import itemgetter
from typing import Any, TypeVar

from soilmech.homework.marking.additions import choice_of, deviations_of
from soilmech.homework.marking.runs import Run
from soilmech.homework.tasks.direct import DirectCase
from soilmech.homework.tasks.problem_task import ProblemCase
from soilmech.homework.tasks.stage import StageCase
from soilmech.problems import Problem
from soilmech.problems.deviations import Alternative, Deviation, FreeChoice, Mistake, Values
from soilmech.steps import Quantity, Solution, Step, Value

DeviationT = TypeVar("DeviationT", bound=Deviation)


@dataclass(frozen=True, eq=False)
class Exercise:
    problem: Problem
    solution: Solution
    keys: Sequence[str]
    conditions: Callable[[Values], bool] | None = None

    @classmethod
    def of(cls, case: ProblemCase) -> "Exercise":
        if not isinstance(case, DirectCase):
            return cls(case.reference.problem, case.solution, ())
        keys = [question.key for question in case.questions]
        tests = [*case.task.worded_conditions.values()]
        tests += map(itemgetter, case.task.required) if isinstance(case, StageCase) else ()
        return cls(case.reference.problem, case.solution, keys, lambda values: all(test(values) for test in tests))

    @property
    def given(self) -> Mapping[str, Any]:
        return self.solution.given

    @property
    def steps(self) -> Mapping[str, Step]:
        return self.solution.steps

    @cached_property
    def free(self) -> list[str]:
        """The asked sizes that the student chooses."""
        choice = choice_of(self.problem)
        return [key for key in (choice.keys if choice else ()) if key in self.keys and self.given.get(key) is None]

    @cached_property
    def numbers(self) -> dict[str, Quantity]:
        """The asked numbers that are calculated."""
        subjects = {key: self.steps[key].subject for key in self.keys if key not in self.free}
        return {key: subject for key, subject in subjects.items() if isinstance(subject, Quantity)}

    @cached_property
    def alternatives(self) -> list[Alternative]:
        return self._declared(Alternative)

    @cached_property
    def mistakes(self) -> list[Mistake]:
        return self._declared(Mistake)

    @property
    def choices(self) -> list[FreeChoice]:
        """Those that are made one after another."""
        choice = choice_of(self.problem)
        return choice.parts if choice and self.free else []

    def changed(self, keys: Sequence[str], by: float) -> dict[str, Value]:
        """The solver's choice with every length changed by so much, and every class by one place for each 0.1."""
        chosen: dict[str, Value] = {}
        for key in (key for key in keys if key in self.free):
            subject, value = self.steps[key].subject, self.solution[key]
            codes = [] if isinstance(subject, Quantity) else list(subject.terms)
            chosen[key] = codes[(codes.index(value) + round(10 * by)) % len(codes)] if codes else round(value + by, 6)
        return chosen

    def allows(self, trial: Run) -> bool:
        """Whether the chosen size meets every condition by the numbers of this run."""
        choice = choice_of(self.problem)
        conditions = (choice and choice.holds, self.conditions)
        return trial.is_finished and all(holds(trial) for holds in conditions if holds)

    def _declared(self, kind: type[DeviationT]) -> list[DeviationT]:
        name, steps = self.problem.name, list(self.steps.values())
        return [one for one in deviations_of(self.problem) if isinstance(one, kind) and one.touches(name, steps)]
