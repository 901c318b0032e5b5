"""Other variants of a task to show as examples, and the test that an example gives nothing away."""

import contextlib
import re
from collections.abc import Iterable, Iterator
from functools import cache
from typing import TypeVar, cast

from soilmech.display.blocks import Block, Grid, Paragraph, Title
from soilmech.errors import InputError
from soilmech.homework.marking.rounding import half_unit
from soilmech.homework.tasks.problem_task import ProblemCase, ProblemTask
from soilmech.homework.variants.draw import Draw
from soilmech.steps import Quantity

CaseT = TypeVar("CaseT", bound=ProblemCase)

_EXAMPLES, _MOST_DRAWS = 80, 800
_NEAR = 0.02
_NUMBER = re.compile(r"(?<![\w.])(?<![^\W\d],)\d+(?:\.\d+)?")


def others(case: CaseT) -> list[CaseT]:
    """The same for every student, so that which examples there are says nothing about anyone's variant."""
    return cast(list[CaseT], _drawn(case.task))


def numbers_in(blocks: Iterable[Block]) -> set[float]:
    """Without their signs. The blocks must be in English, for the decimal point."""
    return {float(number) for block in blocks for text in _texts(block) for number in _NUMBER.findall(text)}


def betrays(numbers: Iterable[float], own: float, quantity: Quantity) -> bool:
    return any(abs(number - abs(own)) <= max(_NEAR * abs(own), half_unit(quantity)) for number in numbers)


def distance(one: float, other: float) -> float:
    """As a share of the larger."""
    return abs(one - other) / (max(abs(one), abs(other)) or 1)


@cache
def _drawn(task: ProblemTask) -> list[ProblemCase]:
    """Nobody is marked on these, which spares the slow search for a fair case."""
    found: list[ProblemCase] = []
    for attempt in range(_MOST_DRAWS):
        with contextlib.suppress(InputError):
            data = task.draw(Draw("hint", task.id, attempt))
            case = None if data is None else task.case(data, 0)
            if isinstance(case, ProblemCase) and task.accept(case.solution):
                found.append(case)
        if len(found) == _EXAMPLES:
            break
    return found


def _texts(block: Block) -> Iterator[str]:
    match block:
        case Title(text) | Paragraph(text):
            yield text
        case Grid():
            yield from (cell for row in (block.header, *block.rows) for cell in row)
        case _:
            yield block.conclusion
            yield from (text for line in block.lines for text in (line.label, *(one.plain for one in line.pieces)))
            yield from _texts(block.excerpt) if block.excerpt else ()
