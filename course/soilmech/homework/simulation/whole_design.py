"""All the stages of a design as one case, since a simulated student's slip in one stage runs through the later ones."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from soilmech.homework.marking.marks import Marks
from soilmech.homework.tasks.base import Case
from soilmech.homework.tasks.stage import StageCase


class WholeDesign(StageCase):
    """Each stage is marked as the grader marks it. A question weighs the points that it carries."""

    def __init__(self, last: StageCase) -> None:
        super().__init__(last.task, last.data, last.number)
        self.stages = [stage.case(last.data, last.number) for stage in last.task.so_far]
        self.questions = [
            replace(question, weight=question.weight * case.task.points / sum(one.weight for one in case.questions))
            for case in self.stages
            for question in case.questions
        ]

    def key(self) -> Mapping[str, object]:
        return {question.key: self.solution[question.key] for question in self.questions}

    def mark(self, answers: Mapping[str, object]) -> Marks:
        marks = {key: mark for case in self.stages for key, mark in case.mark(answers).answers.items()}
        return Marks({one.key: replace(marks[one.key], question=one) for one in self.questions})


def as_simulated(case: Case) -> Case:
    return WholeDesign(case) if isinstance(case, StageCase) else case


def parts_of(case: Case) -> Sequence[Case]:
    return case.stages if isinstance(case, WholeDesign) else [case]
