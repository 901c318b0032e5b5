"""Stage 2 of the term project: frost, and the choice of a founding depth."""

import math

from soilmech.homework.content.project import terms as t
from soilmech.homework.content.project.ground import Element, Site
from soilmech.norms import quantities as q
from soilmech.norms.footings import frost
from soilmech.problems.footings.founding_depth import record_frost
from soilmech.steps import Calculation, Given, compare, exact
from soilmech.text import Text

_INTO_THE_LAYER = Text("на {depth} м ниже кровли несущего слоя", "{depth} m below the top of the bearing layer").format(
    depth=t.EMBEDMENT
)
_ABOVE_ITS_BOTTOM = Text(
    "на {left} м выше подошвы несущего слоя и не глубже {most} м",
    "{left} m above the bottom of the bearing layer, and no deeper than {most} m",
).format(left=t.LEFT_BELOW, most=t.DEEPEST_BASE)
_LEAST = Text("наименьшая допустимая, с округлением вверх до 0,1 м", "the least allowed, rounded up to 0.1 m")


def choose_depth(calc: Calculation, given: Given, site: Site, bearing: str) -> float:
    chosen = given.optional(q.d)
    if chosen is not None and site.objection_to(bearing):
        # A poor bearing layer is charged in stage 1. To found on a sound one after all is no second error.
        sound = (key for key in t.ELEMENTS if not site.objection_to(key))
        bearing = next((key for key in sound if site.span(key)[0] <= chosen < site.span(key)[1]), bearing)
    sheet, layer = calc.part(None, Text("Глубина заложения", "Founding depth")), t.ELEMENTS.index(bearing)
    climate = {
        "city": given.choice(frost.CITY),
        "floor": given.choice(frost.FLOOR),
        "indoor_temperature": given.number(frost.indoor_temperature),
        "a_f": frost.WIDE_LEDGE,
        "water_depth": site.boreholes[0].water_depth,
        "I_L": site.elements[layer].values.get("I_L"),
    }
    d_frost, _ = record_frost(sheet, Given(climate), _soil(site.elements[0]), _soil(site.elements[layer]))
    heights = [height for height in (site.floor_depth, given.number(t.least_height)) if height]
    top, bottom = site.span(bearing)
    least = [
        frost.d_frost.of(d_frost),
        frost.d_structural.of(sheet.formula(frost.DEPTH_BY_STRUCTURE, structural_heights=heights)),
        t.d_top.of(sheet.take(t.d_top, top + t.EMBEDMENT, _INTO_THE_LAYER)),
    ]
    most = t.d_max.of(sheet.take(t.d_max, min(bottom - t.LEFT_BELOW, t.DEEPEST_BASE), _ABOVE_ITS_BOTTOM))
    d = chosen or sheet.take(q.d, math.ceil(exact(10 * max(term.value for term in least))) / 10, _LEAST)
    sheet.check(t.DEPTH_SUITS, *(compare(q.d.of(d), ">=", term) for term in least), compare(q.d.of(d), "<=", most))
    return d


def _soil(element: Element) -> str:
    return str(element.values.get("soil") or f"{element.values['sand']}_sand")
