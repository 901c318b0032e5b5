"""The workbook away from the grader: statements, the self-check, and practice on fresh variants."""

import secrets
from collections import defaultdict
from dataclasses import replace
from pathlib import Path
from typing import Any

from soilmech.display.blocks import Grid, Paragraph, Title
from soilmech.display.html import blocks_html
from soilmech.errors import InputError
from soilmech.homework.catalogue import find_homework, load_module
from soilmech.homework.marking.marks import Marks
from soilmech.homework.notebooks.lesson_link import lesson_link
from soilmech.homework.notebooks.pages import feedback_html
from soilmech.homework.tasks.base import Case
from soilmech.homework.variants.cases import CASES, find_case
from soilmech.homework.variants.personal import Variant, variant
from soilmech.text import Lang, Text, default_language
from soilmech.workbook.saved_answers import answers_html
from soilmech.workbook.sheet import Sheet
from soilmech.workbook.workbook import NO_SUCH_TASK, Workbook, display_html

_WHOSE = Text(
    "Вариант для «{student}». Если это не ваш идентификатор, исправьте его: ответы сверят с вашим вариантом.",
    "This is the variant of “{student}”. If that is not your id, correct it: you are marked on your own variant.",
)
_POINTS = Text("Баллы: {earned} из {points}.", "Points: {earned} of {points}.")
_SUMMARY = (Text("Задача", "Task"), Text("Баллы", "Points"), Text("Из", "Out of"))
_TOTAL = Text("Всего, без вывода", "Total, without the conclusion")
_PRACTICE = Text("{title}: тренировочный вариант № {number}", "{title}: practice variant no. {number}")
_NOT_FOR_HOMEWORK = Text(
    'Решения показываются только для тренировочных вариантов: practice("{homework}", {number}).',
    'Solutions are shown for practice variants only: practice("{homework}", {number}).',
)
_BAD_NUMBER = Text("Номер варианта — целое число от 0.", "A variant's number is a whole number from 0 up.")


class SelfCheck:
    def __init__(self, own: Variant, lang: Lang, *, is_practice: bool = False) -> None:
        self._homework, self._lang, self._is_practice = own.homework, lang, is_practice
        self._cases = {id: case.for_self_check() for id, case in own.cases.items()}
        self._answers: dict[str, dict[str, object]] = defaultdict(dict)
        self.payload = replace(own, cases=self._cases).payload(lang)

    @classmethod
    def personal(cls, homework: str, seed: str, student: str, lang: Lang, module: str | None) -> "SelfCheck":
        if module:
            load_module(Path(module))
        self_check = cls(variant(find_homework(homework), seed, student), lang)
        display_html(blocks_html([Paragraph(_WHOSE.format(student=student)(lang))]))
        return self_check

    def record(self, task: str, key: str, value: object) -> None:
        self._answers[task][key] = value

    def show(self, task: str) -> None:
        case = self._cases[task]
        statement = case.statement_html(self._lang, "task" if self._is_practice else None)
        display_html(lesson_link(case.task.lesson, self._lang, Path.cwd()) + statement)

    def marks(self, task: str) -> Marks:
        return self._cases[task].mark(self._answers[task])

    def check(self, task: str) -> None:
        case, marks = self._cases[task], self.marks(task)
        points = _POINTS.format(earned=round(marks.score * case.task.points, 2), points=float(case.task.points))
        verdicts = feedback_html(marks, self._lang) + blocks_html([Paragraph(points(self._lang))])
        display_html(verdicts + self._saved(task))

    def solution(self, task: str) -> None:
        if not self._is_practice:
            raise InputError(_NOT_FOR_HOMEWORK.format(homework=self._homework.id, number=task.removeprefix("task")))
        display_html(self._cases[task].solution_html(self._lang))

    def summary(self) -> None:
        earned = [(case.task, self.marks(id).score * case.task.points) for id, case in self._cases.items()]
        lines = [(Text.same(f"{task.number}. ") + task.title, points, task.points) for task, points in earned]
        lines.append((_TOTAL, sum(points for _, points in earned), self._homework.task_points))
        rows = [
            [text(self._lang) for text in (name, Text.number(got, 2), Text.number(most))] for name, got, most in lines
        ]
        display_html(blocks_html([Grid("", [text(self._lang) for text in _SUMMARY], rows)]) + self._saved(*self._cases))

    def _saved(self, *tasks: str) -> str:
        answers = {task: self._answers[task] for task in tasks}
        return "" if self._is_practice else answers_html(self._homework.id, answers)


def practice(homework: str, task: int, number: int | None = None) -> Sheet:
    """Show a fresh variant of a task, or the one with this number. Answer it, then call `check()` and `solution()`."""
    found, lang, id = find_homework(homework), default_language(), f"task{task}"
    tasks = {task.id: task for task in found.tasks}
    if id not in tasks:
        raise InputError(NO_SUCH_TASK.format(task=task, tasks=", ".join(task.number for task in found.tasks)))
    number = secrets.randbelow(10**6) if number is None else number
    if not isinstance(number, int) or number < 0:
        raise InputError(_BAD_NUMBER)
    self_check = SelfCheck(
        Variant(found, "", "", {id: find_case(found, tasks[id], CASES + number)}), lang, is_practice=True
    )
    sheet = Workbook.checked_by(self_check.payload, self_check).task(id)
    display_html(blocks_html([Title(_PRACTICE.format(title=tasks[id].title, number=number)(lang), 2)]))
    sheet.show()
    return sheet


def answer_from_key(sheet: Sheet) -> None:
    """For a master notebook: fill a task in from the solver. This cannot run under the grader."""
    checker: Any = sheet._checker
    case: Case = checker._cases[sheet._task]
    for key, value in case.key().items():
        sheet[key] = value
