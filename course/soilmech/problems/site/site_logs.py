"""The borehole logs of a site: where each element lies."""

import math
from dataclasses import dataclass
from itertools import accumulate, pairwise

from soilmech.norms import quantities as q
from soilmech.norms.site import rating
from soilmech.steps import Given, exact
from soilmech.text import Text

_ALL_OR_NONE = Text(
    "Ключ {key} задан не у всех записей списка {owner}. Задайте его всем или никому.",
    "The key {key} is given for only some of the {owner}. Give it for all or for none.",
)


@dataclass(frozen=True)
class Borehole:
    name: str
    bounds: tuple[float, ...]
    """The depths of the bottom of the fill, and then of each element."""
    water_depth: float | None
    level: float | None = None
    distance: float | None = None


@dataclass(frozen=True)
class Logs:
    """There may be no boreholes: then only the order of the elements is known."""

    boreholes: tuple[Borehole, ...]
    is_reconstructed: bool

    def spans(self, index: int) -> list[tuple[float, float]]:
        """The top and the bottom of an element in each borehole."""
        return [(hole.bounds[index], hole.bounds[index + 1]) for hole in self.boreholes]

    def is_under_water(self, index: int) -> bool:
        waters = (math.inf if hole.water_depth is None else hole.water_depth for hole in self.boreholes)
        return any(bottom > max(top, water) for (top, bottom), water in zip(self.spans(index), waters, strict=True))

    def reaches_below(self, index: int, depth: float) -> bool:
        """Whether every borehole finds the element below this depth."""
        return all(bottom > max(top, exact(depth)) for top, bottom in self.spans(index))


def read_logs(given: Given, elements: list[Given]) -> Logs:
    """From `boreholes`, else one column from each element's `h`."""
    is_reconstructed = given.flag(rating.RECONSTRUCTED)
    if given.has("boreholes"):
        items = given.records("boreholes", Text("скважины", "boreholes"))
        holes = tuple(_read_borehole(item, number, len(elements)) for number, item in enumerate(items, start=1))
        for quantity in (rating.level, rating.distance):
            _require_all_or_none(given, items, quantity.key, "boreholes")
        distances = [hole.distance for hole in holes if hole.distance is not None]
        if any(left >= right for left, right in pairwise(distances)):
            message = Text(
                "Перечислите скважины слева направо: расстояния distance должны возрастать.",
                "List the boreholes from left to right: their distances must increase.",
            )
            raise given.error(message)
        return Logs(holes, is_reconstructed)
    _require_all_or_none(given, elements, q.h.key, "elements")
    if not elements[0].has(q.h):
        return Logs((), is_reconstructed)
    bounds = _bounds(given, [element.number(q.h) for element in elements])
    return Logs((Borehole("", bounds, given.optional(q.water_depth)),), is_reconstructed)


def _read_borehole(item: Given, number: int, count: int) -> Borehole:
    name = item.text("name", Text("скважина", "borehole"), str(number))
    level, distance = item.optional(rating.level), item.optional(rating.distance)
    bounds = _bounds(item, item.series(rating.thicknesses, length=count))
    if bounds[-1] == bounds[0]:
        raise item.error(Text("все мощности h равны нулю.", "every thickness h is zero."))
    return Borehole(name, bounds, item.optional(q.water_depth), level, distance)


def _bounds(given: Given, thicknesses: list[float]) -> tuple[float, ...]:
    return tuple(map(exact, accumulate(thicknesses, initial=given.optional(rating.fill) or 0.0)))


def _require_all_or_none(given: Given, items: list[Given], key: str, owner: str) -> None:
    if len({item.has(key) for item in items}) > 1:
        raise given.error(_ALL_OR_NONE.format(key=key, owner=owner))
