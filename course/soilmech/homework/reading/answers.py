"""An answer to one step, whatever the step is about."""

import contextlib
import reprlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from soilmech.files.cells import tidy
from soilmech.homework.reading.attributes import is_false
from soilmech.homework.reading.names import Attribute, read_name
from soilmech.homework.reading.numbers import read_number
from soilmech.homework.reading.unreadable import Unreadable
from soilmech.steps import Code, Quantity, Solution, Subject, Value
from soilmech.text import Text

_LONGEST_SHOWN = 80
_FALSE_ATTRIBUTE = Text(
    "Кроме ответа на вопрос, здесь назван признак, которого у этого грунта нет. Запишите только то, что спрашивают: "
    "{name}.",
    "Besides the answer, this names a property that the soil does not have. Give only what is asked: the {name}.",
)


@dataclass(frozen=True)
class Context:
    """The step that an answer is to, in its solution and among the student's other `answers`.

    `rework` gives the values that follow from some of those answers.
    """

    solution: Solution
    key: str
    answers: Mapping[str, object]
    rework: Callable[[Mapping[str, Value]], Mapping[str, Value]] = dict


def read_answer(value: object, subject: Subject, context: Context | None = None) -> Value:
    """A number in the subject's unit or one of its codes; else `Unreadable` says how to write it.

    The context tells "10,100" from 10.1, and refuses a name that says something false besides the answer.
    """
    if isinstance(subject, Quantity):
        step = context and context.solution.steps.get(context.key)
        return read_number(value, subject, float(step.value) if step else None)
    code, attributes = read_name(value, subject)
    if context and any(_is_contradicted(attribute, code, context) for attribute in attributes):
        raise Unreadable(_FALSE_ATTRIBUTE.format(name=subject.name))
    return code


def _is_contradicted(attribute: Attribute, code: Code, context: Context) -> bool:
    """What follows from the student's other answers is not held against this one: it is charged there."""
    solution, key = context.solution, context.key
    is_part = any(other.startswith(f"{code}.") for other in solution.steps)
    prefix = f"{code}." if is_part else key[: key.rfind(".") + 1]
    if not is_false(attribute, prefix, solution.results, solution):
        return False
    own = {}
    for other, answer in context.answers.items():
        if other != key and other in solution.steps:
            with contextlib.suppress(Unreadable):
                own[other] = read_answer(answer, solution.steps[other].subject)
    numbers = {other: value for other, value in own.items() if isinstance(value, float)}
    return all(
        is_false(attribute, prefix, {**solution.results, **values}, solution)
        for values in (own, context.rework(numbers))
    )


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
