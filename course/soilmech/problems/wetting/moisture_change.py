"""The layers that move with a slow change of water content."""

from collections.abc import Iterator
from dataclasses import dataclass

from soilmech.norms import quantities as q
from soilmech.norms.wetting import swelling as norm
from soilmech.problems.layers import LAYERS, layer_title
from soilmech.steps import Calculation, Given, Quantity, exact
from soilmech.text import Text

_CUT = Text(
    "Ниже {depth} влажность не меняется: этот грунт не учтён.",
    "Below {depth} the water content does not change, so that soil is left out.",
)


@dataclass(frozen=True)
class MovingLayer:
    top: float
    bottom: float
    movement: float
    """Its own change of thickness, cm."""


def active_layers(calc: Calculation, given: Given, zone: Quantity) -> Iterator[tuple[Calculation, Given, float, float]]:
    """Each layer under the base: its part, its data, the depth of its top, and its thickness within the zone."""
    top, deepest = given.number(q.d, 0), given.number(zone, norm.ACTIVE_DEPTH)
    for number, item in enumerate(given.records("layers", LAYERS), start=1):
        whole = item.number(q.h)
        h = max(exact(min(whole, deepest - top)), 0.0)
        yield calc.part(f"layer{number}", layer_title(number), hidden=not h), item, top, h
        top += whole
    if exact(top) > deepest:
        calc.note(_CUT.format(depth=zone.write(deepest)))
