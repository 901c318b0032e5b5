"""Find the wrong step in somebody else's calculation."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase

from soilmech.display.blocks import Block, Grid, Paragraph
from soilmech.display.working import solution_blocks
from soilmech.errors import InputError
from soilmech.homework.marking.marker import unread
from soilmech.homework.marking.marks import Mark, Marks, Question, write
from soilmech.homework.marking.naming import part_title
from soilmech.homework.notebooks.pages import step_name
from soilmech.homework.reading.answers import Context, read_answer
from soilmech.homework.tasks.base import Data
from soilmech.homework.tasks.problem_task import ProblemCase, ProblemTask
from soilmech.homework.variants.draw import Draw
from soilmech.problems.deviations import Mistake
from soilmech.steps import Quantity, Step
from soilmech.text import Lang, Text

_LEAST_VISIBLE_ERROR = 0.04
_STEP = Quantity("step", "", Text("номер первой неверной строки", "number of the first wrong line"), digits=0)
_LINE = r"(?:в |in )?(?:строк[аеи]|стр|шаге?|line|row|step)?\.?"
_LABELLED_LINE = re.compile(
    rf"\s*{_LINE} ?(?:№|#|no\.)? ?(\d+)(?:-?(?:[ао]?[яй]|st|nd|rd|th))? ?{_LINE}\s*", re.IGNORECASE
)
_VALUE = Text(
    "верное значение в этой строке, в тех же единицах и с тем же числом знаков",
    "the right value for that line, in the same unit and to as many digits",
)
_SHEET = Text("Расчёт, который нужно проверить", "The calculation to check")
_HEADER = (Text("Строка", "Line"), Text("Что найдено", "What was found"), Text("Результат", "Result"))
_NOT_THIS_LINE = Text(
    "Первая ошибка в другой строке. Пересчитайте строки по порядку, каждую по числам из предыдущих.",
    "The first error is in another line. Redo the lines in order, each from the numbers above it.",
)
_NOT_THIS_VALUE = Text("В ошибочной строке должно быть другое значение.", "The wrong line should have another value.")
_EXPLAINED = Text("Ошибка в строке {line}. {advice}", "Line {line} is wrong. {advice}")
_UNUSABLE = Text("Ошибка «{id}» здесь не видна.", "The mistake '{id}' does not show here.")


@dataclass(frozen=True, eq=False, kw_only=True)
class Review(ProblemTask):
    mistakes: Sequence[Mistake]
    """One of these is planted. Four or more, in different steps, make guessing a poor plan."""
    lines: Sequence[str] = ("*",)
    """The keys of the steps to print; `*` is a wildcard."""

    def draw(self, draw: Draw) -> Data | None:
        planted = draw.choice(self.mistakes).id
        given = self.generate(draw)
        return given and {"planted": planted, "given": given}

    def case(self, data: Data, number: int) -> "ReviewCase":
        return ReviewCase(self, data, number)


class ReviewCase(ProblemCase):
    task: Review

    def __init__(self, task: Review, data: Data, number: int) -> None:
        super().__init__(task, data, number, data["given"])
        self.planted = next(mistake for mistake in task.mistakes if mistake.id == data["planted"])
        sheet, sound = self.reference.rework([self.planted], rounding=True), self.reference.by_hand
        self.lines = [
            step
            for key, step in sheet.steps.items()
            if not step.hidden and any(fnmatchcase(key, pattern) for pattern in task.lines)
        ]
        wrong = [step for step in self.lines if step.value != sound.values.get(step.key)]
        if not sheet.is_finished or not wrong or wrong[0].key not in self.solution.steps:
            raise InputError(_UNUSABLE.format(id=self.planted.id))
        self.wrong, self.line = wrong[0], self.lines.index(wrong[0]) + 1
        self.questions = [
            Question("step", _STEP, Text.same(str(self.line))),
            Question("value", _VALUE, write(self.solution.steps[self.wrong.key]), weight=2),
        ]

    def key(self) -> Mapping[str, object]:
        return {"step": self.line, "value": self.solution[self.wrong.key]}

    def payload(self, lang: Lang) -> Data:
        """The lines to check are data of the statement too."""
        lines = [{"name": step.key, "value": step.value, "digits": _shown_digits(step)} for step in self.lines]
        return super().payload(lang) | {"given": self.given | {"lines": lines}}

    def mark(self, answers: Mapping[str, object]) -> Marks:
        step, value = self.questions
        line, correction = answers.get("step"), answers.get("value")
        number = _line_number(line)
        by_line = unread(step, number) or _verdict(step, line, read_answer(number, _STEP) == self.line, _NOT_THIS_LINE)
        context = Context(self.solution, self.wrong.key, {})
        by_value = unread(replace(value, subject=self.wrong.subject), correction, context)
        if by_value is None:
            read = read_answer(correction, self.wrong.subject, context)
            is_right = self.reference.is_honest(self.wrong.key, read)
            by_value = _verdict(value, correction, is_right, _NOT_THIS_VALUE)
        elif by_value.verdict == "invalid" and not by_line.is_credited:
            # How to write the value would tell which line it is.
            by_value = _verdict(value, correction, False, _NOT_THIS_VALUE)
        return Marks({"step": by_line, "value": replace(by_value, question=value)})

    def unread(self, question: Question, answer: object) -> Mark | None:
        if question.key == "step":
            return unread(question, _line_number(answer))
        marks = [unread(replace(question, subject=line.subject), answer) for line in self.lines]
        return replace(marks[0], question=question) if all(marks) and marks[0] else None

    def objection(self) -> str | None:
        written, right = self.wrong.value, self.solution[self.wrong.key]
        is_faint = isinstance(written, float) and abs(written - right) < _LEAST_VISIBLE_ERROR * abs(right)
        if is_faint or self.reference.is_honest(self.wrong.key, written):
            return f"the mistake {self.planted.id} would pass for rounding"
        return super().objection()

    def data_blocks(self, lang: Lang) -> list[Block]:
        rows = [[str(number), self._name(step)(lang), write(step)(lang)] for number, step in enumerate(self.lines, 1)]
        return [*super().data_blocks(lang), Grid(_SHEET(lang), [text(lang) for text in _HEADER], rows)]

    def solution_blocks(self, lang: Lang) -> list[Block]:
        explained = _EXPLAINED.format(line=self.line, advice=self.planted.advice)
        return [Paragraph(explained(lang)), *solution_blocks(self.solution, lang, [self.wrong.key])]

    def _name(self, step: Step) -> Text:
        return step_name(step.subject, part_title(self.solution, step.key))


def _line_number(answer: object) -> object:
    labelled = _LABELLED_LINE.fullmatch(answer) if isinstance(answer, str) else None
    return labelled[1] if labelled else answer


def _shown_digits(step: Step) -> int | None:
    return step.subject.shown_digits(float(step.value)) if isinstance(step.subject, Quantity) else None


def _verdict(question: Question, answer: object, is_right: bool, reason: Text) -> Mark:
    return Mark(question, "correct", answer) if is_right else Mark(question, "wrong", answer, reason)
