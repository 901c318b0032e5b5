"""What a calculation leaves behind: steps, and the headings, notes and tables between them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from soilmech.steps.comparison import Comparison
from soilmech.steps.formula import Formula
from soilmech.steps.quantity import Subject, Value
from soilmech.steps.scale import Scale
from soilmech.steps.source import Source
from soilmech.steps.table import Table, TableReading
from soilmech.text import Message, Text


@dataclass(slots=True)
class Rule:
    """A value set by a rule or a choice, with the inequalities behind it."""

    reason: Text | None = None
    evidence: tuple[Comparison, ...] = ()
    scale: Scale[Any] | None = None


@dataclass(slots=True)
class Lookup:
    table: Table
    reading: TableReading


@dataclass(slots=True, eq=False)
class Record:
    """Not frozen: marking solves a problem hundreds of times, and frozen records are slow to make."""

    key: str
    """Unique for steps and tables, with the prefixes of its parts: `EGE-1.e`."""
    hidden: bool


@dataclass(slots=True, eq=False)
class Step(Record):
    subject: Subject
    method: Formula | Lookup | Rule
    source: Source | None
    inputs: Mapping[str, Any]
    computed: Value
    """What the method gives from the inputs."""
    value: Value
    """What the calculation went on with: `computed`, unless the step was overridden."""

    @property
    def title(self) -> Text:
        return self.subject.name.capitalised()


@dataclass(slots=True, eq=False)
class Heading(Record):
    title: Text
    level: int


@dataclass(kw_only=True, slots=True, eq=False)
class Note(Record):
    text: Text
    is_warning: bool


def warnings_in(records: Iterable[Record]) -> list[Text]:
    notes = (record for record in records if isinstance(record, Note) and record.is_warning)
    return [Message(note.text.ru, note.text.en) for note in notes]


Cell: TypeAlias = Value | Text | None


@dataclass(kw_only=True, slots=True, eq=False)
class ResultTable(Record):
    title: Text
    columns: Sequence[Subject | Text]
    rows: Sequence[Sequence[Cell]]
    transposed: bool = False
    """Show one column a row of data, which suits a few rows of many properties."""
