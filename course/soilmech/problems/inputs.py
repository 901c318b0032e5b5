"""Ways of reading data and earlier steps that several problems share."""

from itertools import pairwise
from typing import Any

from soilmech.norms import quantities as q
from soilmech.steps import Calculation, Given, Quantity, exact
from soilmech.text import Text

AS_GIVEN = Text("по исходным данным", "as given")


def adopt(calc: Calculation, given: Given, quantity: Quantity) -> float | None:
    """Record an index that the laboratory has already worked out, if it is given."""
    value = given.optional(quantity)
    return None if value is None else calc.take(quantity, value, AS_GIVEN)


def rising(given: Given, quantity: Quantity, *, length: int | None = None) -> list[float]:
    values = given.series(quantity, at_least=2, length=length)
    if any(exact(later - earlier) <= 0 for earlier, later in pairwise(values)):
        message = Text("{name} ({key}): значения должны возрастать.", "{name} ({key}): the values must increase.")
        raise given.error(message.format(name=quantity.name.capitalised(), key=quantity.key))
    return values


def recorded(calc: Calculation) -> dict[str, Any]:
    """The values of this part's steps, by their keys within the part."""
    return {
        key.removeprefix(calc.prefix): step.value for key, step in calc.steps.items() if key.startswith(calc.prefix)
    }


def width_and_length(calc: Calculation, b: float, l: float | None) -> tuple[float, float | None]:
    """The sides of a plan, the shorter first. A strip has no length."""
    if l is None or b <= l:
        return b, l
    calc.note(Text("Шириной считаем меньшую сторону: ", "The shorter side is the width: ") + q.b.write(l))
    return l, b
