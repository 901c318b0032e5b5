"""What every kind of task has."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, TypeAlias

from soilmech.display.blocks import Block, Grid, Paragraph
from soilmech.display.grids import scale_grid, table_grid
from soilmech.homework.marking.marker import unread
from soilmech.homework.marking.marks import Mark, Marks, Question
from soilmech.homework.notebooks.pages import folded, key_grid, page, questions_grid, scheme_html
from soilmech.homework.reading.answers import read_answer
from soilmech.homework.schemes.sketch import Picture, Scheme
from soilmech.homework.variants.draw import Draw
from soilmech.steps import Category, Scale, Table, Value
from soilmech.steps.source import Status
from soilmech.text import Lang, Text

Data: TypeAlias = dict[str, Any]
Printed: TypeAlias = Table | Scale[Any] | Text | Callable[[Lang], Grid]

_TABLE = Text("Таблица", "Table")
_PRINTED_ABOVE = Text("{title}: см. задачу {number}.", "{title}: see task {number}.")


@dataclass(frozen=True, eq=False, kw_only=True)
class Task(ABC):
    id: str
    """`task1`, `task2`...: the variable in the notebook. The variants depend on it."""
    title: Text
    statement: Text
    points: float = 1.0
    lesson: str = ""
    """How the name of the lesson to revisit begins, such as `practice-02`."""
    tables: Sequence[Printed] = ()
    """Printed under the statement: all that any variant could need, so that the choice gives nothing away."""
    scheme: Scheme | None = None
    """A drawing: a function of the given data and the language that returns an SVG document."""
    picture: Picture | None = None
    """A drawing of the student's answers, shown with their verdicts."""
    places: Mapping[str, Text] = field(default_factory=dict)
    """By an answer's key, where it is taken, if the title of its part of the solution does not say."""
    unneeded: Sequence[str] = ()
    """Symbols of the problem's data that no asked step uses. They are not printed."""
    advice: Mapping[str, Text] = field(default_factory=dict)
    """By an answer's key, a hint's words on the method, where the step itself does not show it."""
    stage: int = 0
    """From 1, in a homework that is handed in by stages. The conclusion belongs to the last one."""

    @property
    def number(self) -> str:
        return self.id.removeprefix("task")

    @abstractmethod
    def draw(self, draw: Draw) -> Data | None:
        """JSON data for one case, or None to draw again."""

    @abstractmethod
    def case(self, data: Data, number: int) -> "Case":
        """Raises InputError if the data cannot be solved."""


class Case(ABC):
    task: Task
    number: int
    data: Data
    given: Data
    """The part of the data that the student is told."""

    @property
    def questions(self) -> Sequence[Question]:
        return self._questions

    @questions.setter
    def questions(self, questions: Sequence[Question]) -> None:
        self._questions = [replace(question, part=self._place_of(question)) for question in questions]

    @property
    def questions_so_far(self) -> Sequence[Question]:
        """Every question whose answer the marking reads."""
        return self.questions

    @abstractmethod
    def mark(self, answers: Mapping[str, object]) -> Marks:
        """Judge plain data by key. A key that is absent is `missing`."""

    @abstractmethod
    def key(self) -> Mapping[str, object]:
        """Right answers, as a student would assign them."""

    @abstractmethod
    def objection(self) -> str | None:
        """Why this case would be unfair to issue."""

    @abstractmethod
    def data_blocks(self, lang: Lang) -> list[Block]: ...

    @abstractmethod
    def solution_html(self, lang: Lang) -> str: ...

    def answers_in(self, by_task: Mapping[str, Mapping[str, object]]) -> dict[str, object]:
        """What to `mark` of all a student's answers: a stage of a design reads the earlier stages too."""
        return dict(by_task.get(self.task.id, {}))

    def unread(self, question: Question, answer: object) -> Mark | None:
        """The mark of an answer that is absent or unreadable, judged with no regard to what is right."""
        return unread(question, answer)

    def readable(self, answers: Mapping[str, object]) -> dict[str, Value]:
        """The numbers and names among the answers, read with no regard to what is right."""
        return {
            one.key: read_answer(answers[one.key], one.subject)
            for one in self.questions_so_far
            if not isinstance(one.subject, Text) and not unread(one, answers.get(one.key))
        }

    def picture_html(self, by_task: Mapping[str, Mapping[str, object]], lang: Lang) -> str:
        """Of all a student's answers; empty if the task draws none."""
        if self.task.picture is None:
            return ""
        return scheme_html(self.task.picture(self.given, self.readable(self.answers_in(by_task)), lang).svg(), lang)

    def fits(self, answers: Mapping[str, object]) -> float:
        """The share of the numbers that are right for this case as they stand: evidence of whose data they fit."""
        return 0.0

    def blind_spot(self) -> str | None:
        """A typical mistake that these numbers would hide."""
        return None

    def for_self_check(self) -> "Case":
        return self

    def for_practice(self) -> "Case":
        """The case as it can be solved with no other task."""
        return self

    def payload(self, lang: Lang) -> Data:
        """What the student's kernel needs, with no answer in it."""
        keys = [question.key for question in self.questions]
        names = [question.key for question in self.questions if isinstance(question.subject, Category)]
        return {"given": self.given, "keys": keys, "names": names, "statement": self.statement_html(lang)}

    def statement_html(self, lang: Lang, variable: str | None = None, printed: dict[str, str] | None = None) -> str:
        """The tables are folded, and the data come last, next to the answers.

        For paper, pass one `printed` for all of a student's tasks: each table is then open, and printed once.
        """
        task = self.task
        scheme = [scheme_html(task.scheme(self.given, lang), lang)] if task.scheme else []
        tables = [
            html
            if title is None
            else folded(title, html)
            if printed is None
            else self._once(title, html, printed, lang)
            for title, html in _tables_html(task, lang)
        ]
        data = page(_without(task.unneeded, self.data_blocks(lang)))
        # With nothing given, the data are the wording of the task itself.
        middle = [*tables, data] if self.given else [data, *tables]
        questions = page([questions_grid(variable or task.id, self.questions, lang)])
        return "\n".join([page([Paragraph(task.statement(lang))]), *scheme, *middle, questions])

    def key_html(self, lang: Lang) -> str:
        return page([key_grid(self.questions, lang)])

    def _once(self, title: str, html: str, printed: dict[str, str], lang: Lang) -> str:
        first = printed.setdefault(title + html, self.task.number)
        if first == self.task.number:
            return f"<div>{page([Paragraph(title)])}{html}</div>"
        return page([Paragraph(_PRINTED_ABOVE.format(title=title, number=first)(lang))])

    def _place_of(self, question: Question) -> Text | None:
        """None where the name says it already, as "compression of layer 2" does."""
        name = question.subject if isinstance(question.subject, Text) else question.subject.name
        part = self.task.places.get(question.key, question.part)
        return None if part and part.en.lower() in name.en.lower() else part


def _without(symbols: Sequence[str], blocks: Sequence[Block]) -> list[Block]:
    kept = [
        replace(block, rows=[row for row in block.rows if row[1] not in symbols])
        if symbols and isinstance(block, Grid)
        else block
        for block in blocks
    ]
    return [block for block in kept if not isinstance(block, Grid) or block.rows]


@cache
def _tables_html(task: Task, lang: Lang) -> list[tuple[str | None, str]]:
    """Each with its title; a rule in words has none. The same for every variant, and the larger part of a statement."""
    return [
        (block.caption or _TABLE(lang), page([replace(block, caption="")]))
        if isinstance(block, Grid)
        else (None, page([block]))
        for block in (_printed(table, lang) for table in task.tables)
    ]


def _printed(table: Printed, lang: Lang) -> Block:
    """A task is marked by its tables as they are printed, so how well they are confirmed is left to the lesson."""
    match table:
        case Table():
            return table_grid(replace(table, source=table.source.rated(Status.PRINTED)), lang)
        case Scale():
            return scale_grid(replace(table, source=table.source.rated(Status.PRINTED)), lang)
        case Text():
            return Paragraph(table(lang))
    return table(lang)
