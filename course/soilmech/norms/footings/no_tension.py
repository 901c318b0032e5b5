"""The plane diagram of pressure under a rectangle that has lifted off at a corner.

Lengths are shares of the sides, from the centre, and pressures are shares of the mean one.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

Point: TypeAlias = tuple[float, float]

_CORNERS = [(0.5, 0.5), (-0.5, 0.5), (-0.5, -0.5), (0.5, -0.5)]
_MOST_ROUNDS = 200
# Nearer the edge than this the pressure is thousands of times the mean already, and too steep to compute.
_NEAR_EDGE = 0.4999


@dataclass(frozen=True)
class Contact:
    """The pressure is level + slope_x·x + slope_y·y wherever that is positive."""

    level: float
    slope_x: float
    slope_y: float

    def at(self, x: float, y: float) -> float:
        return self.level + self.slope_x * x + self.slope_y * y

    @property
    def outline(self) -> list[Point]:
        """The part of the base that presses on the soil."""
        kept: list[Point] = []
        for start, end in pairwise([*_CORNERS, _CORNERS[0]]):
            here, there = self.at(*start), self.at(*end)
            if here >= 0:
                kept.append(start)
            if here * there < 0:
                share = here / (here - there)
                kept.append((start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])))
        return kept

    @property
    def share(self) -> float:
        return min(sum(weight for _, _, weight in _samples(self.outline)), 1.0)


def find_contact(e_x: float, e_y: float) -> Contact:
    """Balance a load at (e_x, e_y) on the part in contact, cut off what is then in tension, and repeat."""
    e_x, e_y, contact = min(e_x, _NEAR_EDGE), min(e_y, _NEAR_EDGE), Contact(1.0, 0.0, 0.0)
    for _ in range(_MOST_ROUNDS):
        last, contact = contact, _balanced(_samples(contact.outline), e_x, e_y)
        if abs(contact.at(e_x, e_y) / last.at(e_x, e_y) - 1) < 1e-13:
            break
    return contact


def _samples(outline: list[Point]) -> list[tuple[float, float, float]]:
    """The middles of the sides of each triangle, weighted by area, which integrate a quadratic exactly."""
    samples = []
    first, *others = outline
    for second, third in pairwise(others):
        area = ((second[0] - first[0]) * (third[1] - first[1]) - (third[0] - first[0]) * (second[1] - first[1])) / 2
        for one, other in pairwise((first, second, third, first)):
            samples.append(((one[0] + other[0]) / 2, (one[1] + other[1]) / 2, area / 3))
    return samples


def _balanced(samples: list[tuple[float, float, float]], e_x: float, e_y: float) -> Contact:
    """Eccentric compression of a section whose axes are not its principal ones."""
    area = sum(weight for _, _, weight in samples)
    x_0, y_0 = sum(x * weight for x, _, weight in samples) / area, sum(y * weight for _, y, weight in samples) / area
    xx = sum((x - x_0) ** 2 * weight for x, _, weight in samples)
    yy = sum((y - y_0) ** 2 * weight for _, y, weight in samples)
    xy = sum((x - x_0) * (y - y_0) * weight for x, y, weight in samples)
    slope_x = ((e_x - x_0) * yy - (e_y - y_0) * xy) / (xx * yy - xy**2)
    slope_y = ((e_y - y_0) * xx - (e_x - x_0) * xy) / (xx * yy - xy**2)
    return Contact(1 / area - slope_x * x_0 - slope_y * y_0, slope_x, slope_y)
