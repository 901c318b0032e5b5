"""An answer to one step, whatever the step is about."""

import reprlib

from soilmech.files.cells import tidy
from soilmech.homework.reading.names import read_name
from soilmech.homework.reading.numbers import read_number
from soilmech.steps import Quantity, Subject, Value

_LONGEST_SHOWN = 80


def read_answer(value: object, subject: Subject) -> Value:
    """A number in the subject's unit or one of its codes; else `Unreadable` says how to write it."""
    return read_number(value, subject.unit.label) if isinstance(subject, Quantity) else read_name(value, subject)


def is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip(" .…\t\n"))


def as_written(value: object) -> str:
    """The student's own words, short enough for a table cell. Not escaped."""
    match value:
        case None:
            return ""
        case str(text) | {"unreadable": str(text)}:
            written = tidy(text[: 4 * _LONGEST_SHOWN])
        case float(number):
            written = f"{number:.6g}"
        case int(number) if abs(number) > 1e100:
            written = "∞"
        case _:
            written = reprlib.repr(value)
    written = "".join(letter if letter.isprintable() else "�" for letter in written)
    return written if len(written) <= _LONGEST_SHOWN else written[: _LONGEST_SHOWN - 1] + "…"
