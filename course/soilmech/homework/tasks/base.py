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
from soilmech.homework.notebooks.pages import key_grid, page, questions_grid
from soilmech.homework.variants.draw import Draw
from soilmech.steps import Category, Scale, Table
from soilmech.steps.source import Status
from soilmech.text import Lang, Text

Data: TypeAlias = dict[str, Any]
Printed: TypeAlias = Table | Scale[Any] | Text | Callable[[Lang], Grid]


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
    places: Mapping[str, Text] = field(default_factory=dict)
    """By an answer's key, where it is taken, if the title of its part of the solution does not say."""
    unneeded: Sequence[str] = ()
    """Symbols of the problem's data that no asked step uses. They are not printed."""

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

    def unread(self, question: Question, answer: object) -> Mark | None:
        """The mark of an answer that is absent or unreadable, judged with no regard to what is right."""
        return unread(question, answer)

    def fits(self, answers: Mapping[str, object]) -> float:
        """The share of the numbers that are right for this case as they stand: evidence of whose data they fit."""
        return 0.0

    def blind_spot(self) -> str | None:
        """A typical mistake that these numbers would hide."""
        return None

    def for_self_check(self) -> "Case":
        return self

    def payload(self, lang: Lang) -> Data:
        """What the student's kernel needs, with no answer in it."""
        keys = [question.key for question in self.questions]
        names = [question.key for question in self.questions if isinstance(question.subject, Category)]
        return {"given": self.given, "keys": keys, "names": names, "statement": self.statement_html(lang)}

    def statement_html(self, lang: Lang, variable: str | None = None) -> str:
        data = page([Paragraph(self.task.statement(lang)), *_without(self.task.unneeded, self.data_blocks(lang))])
        questions = page([questions_grid(variable or self.task.id, self.questions, lang)])
        return "\n".join([data, *_tables_html(self.task, lang), questions])

    def key_html(self, lang: Lang) -> str:
        return page([key_grid(self.questions, lang)])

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
def _tables_html(task: Task, lang: Lang) -> list[str]:
    """The same for every variant, and the larger part of a statement."""
    return [page([_printed(table, lang)]) for table in task.tables]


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
