"""Specimens under test."""

from soilmech.homework.schemes.sketch import CONCRETE, LOAD, SOILS, Sketch, scheme
from soilmech.text import Text


@scheme()
def cone(s: Sketch) -> None:
    s.shape(SOILS[0], (130, 110), (260, 15), (390, 110))
    s.line((90, 110), (430, 110), width=1.5)
    s.line((170, 110), (168, 98), (162, 87))
    s.label(183, 95, "α")
    s.height(415, 15, 110, "h", to=260)
    s.span(140, 130, 390, "D", to=110)


@scheme()
def shear_box(s: Sketch) -> None:
    for top, left in ((55, 190), (90, 180)):
        s.box(left - 14, top, left + 164, top + 35, CONCRETE, edged=True)
        s.box(left, top, left + 150, top + 35, SOILS[0], edged=True)
    _pressed(s, 190, 55, "σ")
    s.arrow((110, 72), (174, 72))
    s.arrow((410, 108), (346, 108))
    for x, y in ((130, 58), (390, 122)):
        s.label(x, y, "τ", colour=LOAD)
    s.line((150, 90), (385, 90), dashed=True)
    s.label(360, 76, Text("плоскость среза", "shear plane"), "start")


@scheme()
def oedometer(s: Sketch) -> None:
    s.box(171, 55, 349, 135, CONCRETE, edged=True)
    s.box(185, 55, 335, 122, SOILS[0], edged=True)
    _pressed(s, 185, 55, "p")
    s.line((185, 75), (335, 75), dashed=True)
    s.height(145, 55, 122, "h_0", left=True, to=185)
    s.height(375, 55, 75, "Δh", to=335)


def _pressed(s: Sketch, left: int, top: int, symbol: str) -> None:
    for x in range(left + 15, left + 150, 24):
        s.arrow((x, top - 26), (x, top - 1), width=1)
    s.label(left + 75, top - 40, symbol, colour=LOAD)
