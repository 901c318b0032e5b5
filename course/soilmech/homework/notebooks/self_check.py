"""The workbook away from the grader: statements, the self-check, and practice on fresh variants."""

import secrets
from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from soilmech.display.blocks import Grid, Paragraph, Title
from soilmech.display.html import blocks_html
from soilmech.errors import InputError
from soilmech.homework.catalogue import find_homework, load_module
from soilmech.homework.hints.intermediate import check_values, find_step
from soilmech.homework.hints.ladder import RUNGS, ladder_html
from soilmech.homework.marking.marks import Marks, Question
from soilmech.homework.notebooks.lesson_link import lesson_link
from soilmech.homework.notebooks.pages import feedback_html, page, step_name, verdicts_html
from soilmech.homework.reading.answers import as_written
from soilmech.homework.tasks.base import Case
from soilmech.homework.variants.cases import CASES, find_case
from soilmech.homework.variants.personal import Variant, variant
from soilmech.text import Lang, Text, default_language
from soilmech.workbook.protocol import Disclosure, NoteOrder
from soilmech.workbook.saved_answers import answers_html
from soilmech.workbook.sheet import Sheet
from soilmech.workbook.spelling import meant_key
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
_STUCK = Text(
    " Если не выходит, выполните в новой ячейке `{task}.hint()`.", " If stuck, run `{task}.hint()` in a new cell."
)
_TELLS = {
    "total": Text(
        "В этом задании самопроверка сообщает только сумму баллов за задачу.",
        "In this homework the self-check tells only a task's total.",
    ),
    "readable": Text(
        "В этом задании самопроверка сообщает только, удалось ли прочитать ответы, но не верны ли они.",
        "In this homework the self-check tells only whether answers can be read, not whether they are right.",
    ),
}
_READ_SUMMARY = (_SUMMARY[0], Text("Прочитано ответов", "Readable answers"), _SUMMARY[2])
_ONLY_IN_PRACTICE = Text(
    ' Промежуточные значения можно проверять в тренировочном варианте: `practice("{homework}", {number})`.',
    ' You can check intermediate values in a practice variant: `practice("{homework}", {number})`.',
)
_NO_POINTS = Text(
    "Эта проверка не даёт баллов и ничего не записывает в ответ.", "This check earns no points and records no answer."
)
_ALL_RIGHT = Text("Все ответы этой задачи верны.", "Every answer to this task is right.")
_HINT = Text("Подсказка. {name}", "Hint. {name}")
_MORE = Text("Выполните ещё раз, чтобы узнать больше.", "Run this again to be told more.")
_NAME_ONE = Text(
    'Подсказка не знает, какие ответы верны. К другому ответу её можно получить по имени: `{task}.hint("{key}")`.',
    'The hint does not know which answers are right. For another answer, name it: `{task}.hint("{key}")`.',
)
_BAD_NUMBER = Text("Номер варианта — целое число от 0.", "A variant's number is a whole number from 0 up.")


class SelfCheck:
    def __init__(self, own: Variant, lang: Lang, *, is_practice: bool = False, tells: Disclosure = "answers") -> None:
        self._tells = tells
        self._hints: Counter[tuple[str, str]] = Counter()
        self._student = own.student
        self._homework, self._lang, self._is_practice = own.homework, lang, is_practice
        self._cases = {id: case.for_self_check() for id, case in own.cases.items()}
        self._answers: dict[str, dict[str, object]] = defaultdict(dict)
        self.payload = replace(own, cases=self._cases).payload(lang)

    @classmethod
    def personal(
        cls, homework: str, seed: str, student: str, lang: Lang, module: str | None, tells: Disclosure
    ) -> "SelfCheck":
        if module:
            load_module(Path(module))
        self_check = cls(variant(find_homework(homework), seed, student), lang, tells=tells)
        display_html(blocks_html([Paragraph(_WHOSE.format(student=student)(lang))]))
        return self_check

    def record(self, task: str, key: str, value: object) -> None:
        self._answers[task][key] = value

    def show(self, task: str) -> None:
        case = self._cases[task]
        statement = case.statement_html(self._lang, self._variable(task))
        display_html(lesson_link(case.task.lesson, self._lang, Path.cwd()) + statement)

    def marks(self, task: str) -> Marks:
        return self._cases[task].mark(self._cases[task].answers_in(self._answers))

    def check(self, task: str) -> None:
        case, answers = self._cases[task], self._answers[task]
        if self._tells == "answers":
            marks = self.marks(task)
            verdicts, told = feedback_html(marks, self._lang), self._points(task, marks)
            if marks.score < 1:
                told += _STUCK.format(task=self._variable(task))
        else:
            read = [
                case.unread(one, answer) or (one, "f" if isinstance(answer, dict) else as_written(answer))
                for one in case.questions
                for answer in [answers.get(one.key)]
            ]
            verdicts, told = verdicts_html(read, self._lang), _TELLS[self._tells]
            if self._tells == "total":
                told = self._points(task, self.marks(task)) + Text.same(" ") + told
        display_html(verdicts + self._said(told) + case.picture_html(self._answers, self._lang) + self._saved(task))

    def check_values(self, task: str, values: Mapping[str, object]) -> None:
        case = self._cases[task]
        if self._tells == "answers":
            marks = check_values(case, values, case.answers_in(self._answers))
            display_html(verdicts_html(marks, self._lang) + self._said(_NO_POINTS))
        else:
            practise = _ONLY_IN_PRACTICE.format(homework=self._homework.id, number=case.task.number)
            display_html(self._said(_TELLS[self._tells] + practise))

    def hint(self, task: str, name: str | None) -> None:
        case, variable = self._cases[task], self._variable(task)
        asked = {question.key: question for question in case.questions}
        if name is None:
            question = self._stuck_at(task)
        else:
            key = name if name in asked else meant_key(name, asked)
            question = asked[key] if key else find_step(case, name)
        if question is None:
            display_html(self._said(_ALL_RIGHT))
            return
        self._hints[task, question.key] += 1
        height = self._hints[task, question.key]
        html = page([Title(_HINT.format(name=step_name(question.subject, question.part))(self._lang), 2)])
        html += ladder_html(case, question.key, height, variable, self._lang, offers_checks=self._tells == "answers")
        html += self._said(_MORE) if height < len(RUNGS) else ""
        if self._tells != "answers" and name is None and len(asked) > 1:
            html += self._said(_NAME_ONE.format(task=variable, key=[*asked][-1]))
        display_html(html)

    def solution(self, task: str) -> None:
        if not self._is_practice:
            raise InputError(_NOT_FOR_HOMEWORK.format(homework=self._homework.id, number=task.removeprefix("task")))
        display_html(self._cases[task].solution_html(self._lang))

    def summary(self) -> None:
        header = _READ_SUMMARY if self._tells == "readable" else _SUMMARY
        lines = [
            (Text.same(f"{case.task.number}. ") + case.task.title, *self._tally(id)) for id, case in self._cases.items()
        ]
        lines.append((_TOTAL, sum(line[1] for line in lines), sum(line[2] for line in lines)))
        rows = [
            [
                text(self._lang)
                for text in (name, Text.number(got, 0 if self._tells == "readable" else 2), Text.number(most))
            ]
            for name, got, most in lines
        ]
        display_html(blocks_html([Grid("", [text(self._lang) for text in header], rows)]) + self._saved(*self._cases))

    def note(self, order: NoteOrder) -> None:
        from soilmech.homework.note.writing import write_note  # Most sessions never need it.

        own = Variant(self._homework, "", self._student, self._cases)
        display_html(write_note(own, self._answers, order, self._lang))

    def _tally(self, task: str) -> tuple[float, float]:
        case = self._cases[task]
        if self._tells == "readable":
            return len(case.questions) - len(self._unread(task)), len(case.questions)
        return self.marks(task).score * case.task.points, case.task.points

    def _stuck_at(self, task: str) -> Question | None:
        """Where verdicts are withheld, the choice of the answer must not betray them."""
        if self._tells == "answers":
            marks = self.marks(task).answers
            return next((one for one in self._cases[task].questions if not marks[one.key].is_credited), None)
        return (self._unread(task) or self._cases[task].questions)[0]

    def _unread(self, task: str) -> list[Question]:
        case = self._cases[task]
        return [one for one in case.questions if case.unread(one, self._answers[task].get(one.key))]

    def _points(self, task: str, marks: Marks) -> Text:
        points = float(self._cases[task].task.points)
        return _POINTS.format(earned=round(marks.score * points, 2), points=points)

    def _variable(self, task: str) -> str:
        return "task" if self._is_practice else task

    def _said(self, text: Text) -> str:
        return page([Paragraph(text(self._lang))])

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
    case = find_case(found, tasks[id], CASES + number).for_practice()
    self_check = SelfCheck(Variant(found, "", "", {id: case}), lang, is_practice=True)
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
