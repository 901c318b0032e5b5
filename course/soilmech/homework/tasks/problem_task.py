"""What the tasks share that stand on a problem of the step engine."""

import copy
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from soilmech.display.blocks import Block
from soilmech.display.grids import given_blocks
from soilmech.display.working import solution_blocks
from soilmech.homework.marking.marker import own_reference
from soilmech.homework.marking.reference import Reference
from soilmech.homework.notebooks.pages import page
from soilmech.homework.tasks.base import Case, Data, Task
from soilmech.homework.variants.draw import Draw
from soilmech.problems import Problem
from soilmech.steps import Solution
from soilmech.steps.given import Datum
from soilmech.text import Lang


@dataclass(frozen=True, eq=False, kw_only=True)
class ProblemTask(Task):
    problem: str | Problem
    generate: Callable[[Draw], Data | None]
    """The problem's given data, or None to draw again."""
    accept: Callable[[Solution], bool] = lambda solution: not solution.warnings
    """Whether a solved variant is plausible and of the kind wanted."""

    def draw(self, draw: Draw) -> Data | None:
        return self.generate(draw)


class ProblemCase(Case):
    task: ProblemTask

    def __init__(self, task: ProblemTask, data: Data, number: int, given: Mapping[str, object]) -> None:
        self.task, self.data, self.number = task, data, number
        self.reference = Reference(task.problem, given)
        self.solution = self.reference.solution
        entries = self.solution.data.entries.items()
        defaults = {key: entry.value for key, entry in entries if isinstance(entry, Datum) and entry.is_default}
        self.given = copy.deepcopy({**given, **defaults})

    def as_chosen(self, answers: Mapping[str, object]) -> Solution:
        """The right solution for the student's own choices."""
        return own_reference(self.reference, answers)[0].solution

    def objection(self) -> str | None:
        if not self.task.accept(self.solution):
            return "not accepted by the task"
        if close := self.reference.envelope.close_calls():
            return f"{close[0]} is too close to a bound"
        for run in self.reference.honest_runs:
            if not run.is_finished:
                return "honest work can leave a table or a range"
            for key, step in self.solution.steps.items():
                if not isinstance(step.value, float) and run.values.get(key, step.value) != step.value:
                    return f"honest work can change {key}"
        return None

    def data_blocks(self, lang: Lang) -> list[Block]:
        return given_blocks(self.solution.data, lang)

    def solution_html(self, lang: Lang) -> str:
        return page(self.solution_blocks(lang))

    def solution_blocks(self, lang: Lang) -> list[Block]:
        return solution_blocks(self.solution, lang)
