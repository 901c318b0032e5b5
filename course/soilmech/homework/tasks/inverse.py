"""Find the datum that gives a stated result."""

import copy
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from soilmech.display.blocks import Block, Paragraph
from soilmech.display.grids import given_blocks
from soilmech.display.working import solution_blocks
from soilmech.homework.marking.envelope import lost_within
from soilmech.homework.marking.marker import unread
from soilmech.homework.marking.marks import Mark, Marks, Question, named
from soilmech.homework.marking.rounding import half_unit, stands_for
from soilmech.homework.marking.slips import factor_slips
from soilmech.homework.reading.numbers import read_number
from soilmech.homework.tasks.backwards import working_back
from soilmech.homework.tasks.base import Data
from soilmech.homework.tasks.problem_task import ProblemCase, ProblemTask
from soilmech.homework.variants.draw import rounded
from soilmech.problems import solve
from soilmech.steps import Given, Quantity, Solution
from soilmech.text import Lang, Text

_PROBING_STEP = 0.001
_LOOSEST_TOLERANCE = 0.05
_REQUIRED = Text("Дано также: {name} {symbol} = {value}.", "Also given: {name} {symbol} = {value}.")
_MISSES = Text(
    "С этим значением заданный результат не получается. Проверьте себя прямым расчётом.",
    "This value does not give the stated result. Check yourself by calculating forwards.",
)
_CHECKED = Text("Ответ: {symbol} = {value}. Проверка прямым расчётом:", "Answer: {symbol} = {value}. Checked forwards:")


@dataclass(frozen=True, eq=False, kw_only=True)
class Inverse(ProblemTask):
    unknown: str
    """The given number that is kept from the student: a key, or a path such as `layers.1.E`."""
    target: str
    """The step whose value they are told instead. It must rise or fall steadily with the unknown."""
    unknown_name: Text | None = None
    """What the unknown is in this task, if the problem's own name for it would mislead."""

    def case(self, data: Data, number: int) -> "InverseCase":
        return InverseCase(self, data, number)


class InverseCase(ProblemCase):
    task: Inverse

    def __init__(self, task: Inverse, data: Data, number: int) -> None:
        super().__init__(task, data, number, data)
        self.name = task.unknown.rpartition(".")[2]
        datum: Any = self._record(self.solution.data).entries[self.name]
        self.quantity: Quantity = datum.subject
        self.drawn: float = datum.value
        goal: Any = self.solution.steps[task.target].subject
        self.goal: Quantity = goal
        self.required = rounded(self.solution[task.target], self.goal.shown_digits(self.solution[task.target]))
        del self._holder(self.given)[self.name]
        self.given[self.goal.key] = self.required
        asked = replace(self.quantity, name=task.unknown_name or self.quantity.name)
        self.questions = [Question(self.name, asked, self.quantity.write(self.drawn))]

    def with_unknown(self, value: float) -> Data:
        data = copy.deepcopy(self.data)
        self._holder(data)[self.name] = value
        return data

    def key(self) -> Mapping[str, object]:
        return {self.name: self.drawn}

    def mark(self, answers: Mapping[str, object]) -> Marks:
        question, answer = self.questions[0], answers.get(self.name)
        return Marks({self.name: unread(question, answer) or self._judge(question, answer)})

    def objection(self) -> str | None:
        if not self.task.accept(self.solution):
            return "not accepted by the task"
        if self.reference.envelope.close_calls():
            return "too close to a bound"
        is_sharp = self._tolerance() <= _LOOSEST_TOLERANCE * abs(self.drawn)
        return None if is_sharp else "the target says too little about the unknown"

    def data_blocks(self, lang: Lang) -> list[Block]:
        told = solve(self.task.problem, self.data).data
        del self._record(told).entries[self.name]
        required = _REQUIRED.format(name=self.goal.name, symbol=self.goal.symbol, value=self.goal.write(self.required))
        return [*given_blocks(told, lang), Paragraph(required(lang))]

    def solution_blocks(self, lang: Lang) -> list[Block]:
        answer = _CHECKED.format(symbol=self.quantity.symbol, value=self.questions[0].expected)
        return [*self.working(lang), Paragraph(answer(lang)), *solution_blocks(self.solution, lang)]

    def working(self, lang: Lang) -> list[Block]:
        """How the unknown is found from the stated result."""

        def solved(value: float) -> Solution:
            return solve(self.task.problem, self.with_unknown(value))

        asked = replace(self.quantity, name=self.task.unknown_name or self.quantity.name)
        return working_back(asked, self.drawn, self.task.target, self.required, solved, lang)

    def _judge(self, question: Question, answer: object) -> Mark:
        value = read_number(answer, self.quantity, self.drawn)
        # Most right answers are this close, and the full tolerance takes many runs to find.
        least = self._carried_back(lost_within(self.solution.steps[self.task.target]))
        if stands_for(value, self.drawn - least, self.drawn + least, self.quantity):
            return Mark(question, "correct", answer)
        tolerance = self._tolerance()

        def is_right(number: float) -> bool:
            return any(stands_for(number, root - tolerance, root + tolerance, self.quantity) for root in self._roots)

        if is_right(value):
            return Mark(question, "correct", answer)
        slip = next((slip for factor, slip in factor_slips(self.quantity) if is_right(value / factor)), None)
        return named(question, answer, slip) if slip else Mark(question, "wrong", answer, _MISSES)

    @cached_property
    def _slope(self) -> float:
        step = _PROBING_STEP * (abs(self.drawn) or 1)
        moved = solve(self.task.problem, self.with_unknown(self.drawn + step))[self.task.target]
        return float(moved - self.solution[self.task.target]) / step

    @cached_property
    def _roots(self) -> list[float]:
        """The unknown as drawn, and as it comes out by honest ways that change the data, such as thinner sublayers."""
        target, reached = self.task.target, self.solution[self.task.target]
        ways = (way for way in self.reference.ways if self._slope and any(one.given for one in way))
        shifts = (reached - self.reference.rework(way).values.get(target, reached) for way in ways)
        return [self.drawn, *(self.drawn + shift / self._slope for shift in shifts)]

    def _tolerance(self) -> float:
        """What honest work can do to the target, carried back to the unknown along the slope between them."""
        target, envelope = self.task.target, self.reference.envelope
        reached = self.solution[target]
        other_ways = max(abs(run.values.get(target, reached) - reached) for run in self.reference.honest_runs[::2])
        return self._carried_back(max(envelope.below[target], envelope.above[target]) + other_ways)

    def _carried_back(self, spread: float) -> float:
        """The rounding of the stated target is added to the spread."""
        reached, slope = self.solution[self.task.target], abs(self._slope)
        spread += abs(self.required - reached) + min(half_unit(self.goal), 0.01 * abs(reached))
        return float(spread / slope) if slope else float("inf")

    def _holder(self, data: Any) -> Any:
        for part in self.task.unknown.split(".")[:-1]:
            data = data[int(part) if part.isdigit() else part]
        return data

    def _record(self, given: Given) -> Given:
        place: Any = given
        for part in self.task.unknown.split(".")[:-1]:
            place = place.items[int(part)] if part.isdigit() else place.entries[part]
        found: Given = place
        return found
