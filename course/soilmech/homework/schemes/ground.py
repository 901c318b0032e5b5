"""Sections through layered ground."""

from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise
from typing import Any

from soilmech.homework.schemes.sketch import AIR, CONCRETE, INK, LOAD, SOILS, WATER, Sketch, scheme
from soilmech.text import Text

_LAYER = Text("слой {number}", "layer {number}")


def _order_of_levels(given: Mapping[str, Any]) -> tuple[Any, ...]:
    """Ranks from the top of the layers' bottoms, the base and the water level. Their order is given, and no more."""
    bottoms = [round(depth, 6) for depth in accumulate(layer["h"] for layer in given["layers"])]
    water = given.get("water_depth")
    levels = sorted({0, *bottoms, given["d"], water or 0})
    aquicludes = tuple(bool(layer.get("aquiclude")) for layer in given["layers"])
    ranks = tuple(map(levels.index, bottoms))
    return ranks, levels.index(given["d"]), None if water is None else levels.index(water), aquicludes


@scheme(_order_of_levels)
def settlement(s: Sketch, bottoms: Sequence[int], base: int, water: int | None, aquicludes: Sequence[bool]) -> None:
    """The compressible zone has no lower end here: where it ends is an answer."""
    gaps = [80 / base if rank < base else 42 for rank in range(max(bottoms))]
    levels = list(accumulate(gaps, initial=30.0))
    levels[-1] = max(levels[-1] + 30, 270)
    for index, (upper, lower) in enumerate(pairwise(levels[rank] for rank in (0, *bottoms))):
        s.box(10, upper, 510, lower, SOILS[index % 2])
        s.line((10, upper), (510, upper), width=0.6 if index else 1.5)
        s.height(25, upper, lower, "h")
        name = _LAYER.format(number=index + 1)
        name += Text(", водоупор", ", aquiclude") if aquicludes[index] else Text.same("")
        s.label(48, lower - 12, name, "start")
    sole = levels[base]
    s.footing(270, 12, sole, (120, 22), 36)
    s.height(185, 30, sole, "d", left=True, to=210)
    s.span(sole - 34, 210, 330, "", to=sole - 22)
    s.label(308, sole - 46, "b")
    for x in range(216, 330, 18):
        s.arrow((x, sole - 17), (x, sole - 1), width=1)
    s.label(337, sole - 14, "p", "start", LOAD)
    s.arrow((270, sole), (270, levels[-1] - 8), INK, 1)
    s.label(280, levels[-1] - 18, "z", "start")
    s.label(276, sole + 11, Text.same("0"), "start")
    for y in (sole + 30, sole + 60, sole + 90):
        s.line((264, y), (276, y), width=2)
    s.height(245, sole, sole + 30, "h_i", left=True, to=264)
    s.line((330, sole), (366, sole), width=0.6)
    s.line((360, sole), (360, levels[-1] - 40), width=0.8, dashed=True)
    s.label(360, levels[-1] - 28, "H_c = ?")
    if water is not None:
        s.water(levels[water])
        s.height(405, 30, levels[water], "d_w", left=True)


@scheme(lambda given: (len(given.get("layers") or given["elements"]), bool(given.get("layers", [{}])[0].get("fill"))))
def borehole(s: Sketch, layers: int, has_fill: bool) -> None:
    for index in range(layers):
        top = 25 + 32 * index
        s.box(150, top, 370, top + 32, SOILS[index % 2], edged=True)
        s.height(125, top, top + 32, "h", left=True, to=150)
        name = Text("ИГЭ-{number}", "EGE-{number}").format(number=index + 1)
        s.label(260, top + 16, Text("насыпной грунт", "fill") if has_fill and not index else name)
    s.line((90, 25), (430, 25), width=1.5)
    s.label(260, 12, Text("поверхность земли", "ground surface"))


@scheme(lambda given: (len(given.get("layers", ())),))
def loess(s: Sketch, layers: int) -> None:
    """Without layers, the stratum is known from its samples. Their boundary would tell in which one a point lies."""
    top, start, bottom = 30, 95, 240
    s.box(10, top, 250, bottom, SOILS[0], edged=True)
    if layers:
        s.height(25, top, bottom, " + ".join(f"h_{number + 1}" for number in range(layers)))
    s.line((190, top), (190, bottom), width=0.6)
    for number, y in enumerate(range(start, bottom, 32) if layers else range(top + 30, bottom + 1, 30), 1):
        s.box(186, y - 4, 194, y + 4, INK)
        if layers and number < 3:
            s.label(200, y, Text.same(str(number)), "start")
    s.label(190, 16, Text("точки", "points") if layers else Text("образцы", "samples"))
    s.height(155, top, start, "z_0", left=True)
    if layers:
        s.height(155, start, start + 32, "Δz", left=True, to=186)
    else:
        s.height(155, start, bottom, "h_sl", left=True)
        s.height(70, top, bottom, "H_sl", left=True)
    s.arrow((290, top), (290, bottom + 12), INK, 1)
    s.arrow((290, top), (500, top), INK, 1)
    s.label(278, bottom, "z")
    s.line((290, top), (470, bottom), colour=LOAD, width=2)
    s.label(470, 205, "σ_zg", "start", LOAD)
    s.line((346, top), (346, 125), colour=WATER, width=2)
    s.label(353, 52, "p_sl", "start", WATER)
    s.line((150, start), (346, start), width=0.6, dashed=True)


@scheme()
def plate_load(s: Sketch) -> None:
    s.box(10, 25, 510, 190, SOILS[0])
    s.box(170, 24, 350, 135, AIR)
    s.line((10, 25), (170, 25), (170, 135), (350, 135), (350, 25), (510, 25), width=1.5)
    s.box(215, 123, 305, 135, CONCRETE, edged=True)
    for x in range(224, 305, 18):
        s.arrow((x, 96), (x, 122), width=1)
    s.label(260, 82, "p", colour=LOAD)
    s.line((215, 135), (215, 150), (305, 150), (305, 135), dashed=True)
    s.height(325, 135, 150, "s", to=305)
    s.span(178, 215, 305, "D", to=150)
    s.height(120, 25, 135, "h", left=True, to=170)
