"""Solve a problem for personal data, giving intermediate values as well as the result."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from soilmech.errors import InputError
from soilmech.homework.marking.marker import Conditions, chosen_keys, mark_answers, question_for, unread
from soilmech.homework.marking.marks import Marks, Question
from soilmech.homework.marking.naming import part_title
from soilmech.homework.reading.answers import read_answer
from soilmech.homework.tasks.base import Data
from soilmech.homework.tasks.problem_task import ProblemCase, ProblemTask
from soilmech.problems.deviations import Mistake, Values
from soilmech.steps import Quantity, Value, exact
from soilmech.text import Text

# A class follows from any number, even a classmate's, so it must weigh less than the number.
_NUMBER_WEIGHT, _CLASS_WEIGHT = 4.0, 1.0
_NO_SUCH_STEP = Text("В решении нет шага «{key}».", "The solution has no step '{key}'.")


@dataclass(frozen=True, eq=False, kw_only=True)
class Direct(ProblemTask):
    ask: Sequence[str]
    """The keys of the steps to answer. Every variant must have them all."""
    weights: Mapping[str, float] = field(default_factory=dict)
    conditions: Callable[[Values], bool] | Mapping[Text, Callable[[Values], bool]] | None = None
    """What a free choice must meet here besides the problem's own checks: one test, or several by their wording."""
    faint: Sequence[str] = ()
    """Ids of mistakes whose effect here is often no larger than that of rounding, so variants need not expose them."""

    @property
    def worded_conditions(self) -> Conditions:
        return {None: self.conditions} if callable(self.conditions) else dict((self.conditions or {}).items())

    def case(self, data: Data, number: int) -> "DirectCase":
        return DirectCase(self, data, number)


class DirectCase(ProblemCase):
    task: Direct

    def __init__(self, task: Direct, data: Data, number: int) -> None:
        super().__init__(task, data, number, data)
        for key in task.ask:
            if key not in self.solution.steps:
                raise InputError(_NO_SUCH_STEP.format(key=key))
        self.questions = self.questions_of(task)

    def questions_of(self, task: Direct) -> list[Question]:
        return [
            question_for(step, task.weights.get(key, _default_weight(step.value)), part_title(self.solution, key))
            for key, step in self.solution.steps.items()
            if key in task.ask
        ]

    def key(self) -> Mapping[str, object]:
        return {key: self.solution[key] for key in self.task.ask}

    def mark(self, answers: Mapping[str, object]) -> Marks:
        return mark_answers(self.reference, self.questions, answers, self.task.worded_conditions)

    def fits(self, answers: Mapping[str, object]) -> float:
        numbers = [question for question in self.questions if isinstance(question.subject, Quantity)]
        right = 0
        for question in numbers:
            key, answer = question.key, answers.get(question.key)
            if not unread(question, answer):
                value = read_answer(answer, self.solution.steps[key].subject)
                runs = self.reference.honest_runs
                right += any(self.reference.agrees(key, value, run.values.get(key), loosely=False) for run in runs)
        return right / len(numbers) if numbers else 0.0

    def objection(self) -> str | None:
        if objection := super().objection():
            return objection
        if not all(test(run) for test in self.task.worded_conditions.values() for run in self.reference.honest_runs):
            return "the solver's own choice does not meet the task's conditions"
        return None

    def blind_spot(self) -> str | None:
        for mistake in self.reference.mistakes:
            if mistake.id not in self.task.faint and self._would_pass(mistake):
                return f"the mistake {mistake.id} would pass for rounding"
        return None

    def _would_pass(self, mistake: Mistake) -> bool:
        """Whether a mistake changes some answer and yet every answer would get credit."""
        free = chosen_keys(self.reference)
        exact_run = self.reference.rework([mistake])
        keys = [key for key in self.task.ask if key in exact_run.values]
        if not any(_differ(exact_run[key], self.solution[key]) for key in keys):
            return False
        written = self.reference.rework([mistake], rounding=True).values
        earlier: dict[str, Value] = {}
        for key in (question.key for question in self.questions if question.key in written):
            if key in free and _differ(written[key], self.solution[key]):
                return self.mark(written).score == 1
            if not self.reference.is_sound(key, written[key], earlier):
                return False
            earlier[key] = written[key]
        return True


def _differ(one: Value, other: Value) -> bool:
    return bool(exact(one - other)) if isinstance(one, float) and isinstance(other, float) else one != other


def _default_weight(value: Value) -> float:
    return _NUMBER_WEIGHT if isinstance(value, float) else _CLASS_WEIGHT
