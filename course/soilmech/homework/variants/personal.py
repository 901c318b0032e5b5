"""A student's variant: one numbered case of each task, chosen by the class seed and the student's id."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from soilmech.homework.catalogue import Homework
from soilmech.homework.reading.letters import fold
from soilmech.homework.tasks.base import Case, Task
from soilmech.homework.variants.cases import CASES, find_case
from soilmech.homework.variants.draw import Draw
from soilmech.text import Lang
from soilmech.workbook.workbook import PAYLOAD_FORMAT


@dataclass(frozen=True)
class Variant:
    homework: Homework
    seed: str
    student: str
    cases: Mapping[str, Case]

    def payload(self, lang: Lang) -> dict[str, Any]:
        """JSON data for `soilmech.workbook.attach`."""
        tasks = {id: case.payload(lang) for id, case in self.cases.items()}
        return {"format": PAYLOAD_FORMAT, "homework": self.homework.id, "lang": lang, "tasks": tasks}


def variant(homework: Homework, seed: str, student: str) -> Variant:
    cases = {task.id: own_case(homework, task, seed, student) for task in homework.tasks}
    return Variant(homework, seed, student, cases)


def own_case(homework: Homework, task: Task, seed: str, student: str) -> Case:
    number = case_number(homework, task, seed, student)
    if homework.personalise is None:
        return find_case(homework, task, number)
    shared = find_case(homework, homework.drawing_tasks[0], number).data
    return task.case(homework.personalise(shared, Draw("own", str(seed), canonical_id(student), homework.id)), number)


def case_number(homework: Homework, task: Task, seed: str, student: str) -> int:
    drawn = homework.drawn_by or task.id
    return Draw("variant", str(seed), canonical_id(student), homework.id, drawn).integer(0, CASES - 1)


def canonical_id(student: str) -> str:
    """Two ids are one student's if they differ only in case, spacing, or Latin and Cyrillic look-alikes."""
    return fold(student)
