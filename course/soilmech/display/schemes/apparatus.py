"""Test apparatus, each with the quantities that are read from it."""

import numpy as np
from matplotlib.patches import Arc, Circle

from soilmech.display.drawing import BLUE, CLAY, GREY, INK, RED, SAND, WATER
from soilmech.display.figures import drafting
from soilmech.display.schemes.sketch import Sketch, scheme
from soilmech.text import Text, format_number

_STEEL = "#aab1ba"
_SPECIMEN = Text("образец", "specimen")


def _gauge(s: Sketch, centre: tuple[float, float], touches: tuple[float, float]) -> None:
    s.line(centre, touches, lw=1.4)
    s.axes.add_artist(Circle(centre, 2, fc="white", ec=INK, lw=1.4, zorder=3.5))
    s.line(centre, (centre[0] + 1.1, centre[1] - 1.1), colour=RED, lw=1.4, zorder=3.6)


def _tin(s: Sketch, x: float, colour: str | None, mass: str) -> None:
    s.line((x - 3.5, 16), (x - 3.5, 24), (x + 3.5, 24), (x + 3.5, 16))
    if colour:
        s.box(x - 3.5, x + 3.5, 19.5, 24, colour, linewidth=0)
    s.text((x, 25), mass, "below")


@scheme(Text("Стопка сит", "A stack of sieves"), "sand-name", "sieve-analysis")
def sieves(s: Sketch) -> None:
    sizes = (2, 0.5, 0.25, 0.1, 0)
    for index, (size, radius) in enumerate(zip(sizes, (1.3, 0.9, 0.6, 0.4, 0.22), strict=True)):
        mesh = 7.5 + 6.5 * index
        s.line((18, mesh - 5.5), (18, mesh), lw=2.5)
        s.line((42, mesh - 5.5), (42, mesh), lw=2.5)
        s.line((18, mesh), (42, mesh), ls=(0, (1, 4 * radius)) if size else "-")
        for x in np.arange(20.5, 40, 2.4 * radius):
            s.axes.add_artist(Circle((x, mesh - radius - 0.2), radius, fc=SAND, ec=INK, lw=0.6))
        name = Text(f"{format_number(size, 'ru')} мм", f"{size} mm") if size else Text("поддон", "pan")
        s.text((17, mesh - 1), name, "left")
    s.dimension((46, 2), (46, 20.5), "", color=RED)
    s.carry((42, 20.5), (47, 20.5))
    words = Text(
        "крупнее 0,25 мм —\nсумма остатков\nна трёх ситах", "coarser than 0.25 mm:\nthe total left\non three sieves"
    )
    s.text((47, 11), words, color=RED)


@scheme(Text("Штамп в шурфе", "A plate in a pit"), "plate-load")
def plate(s: Sketch) -> None:
    pit = [(1, 9), (24, 9), (24, 25), (50, 25), (50, 9), (75, 9)]
    drafting.soil_layer(s.axes, [*pit, (75, 35), (1, 35)], "sandy_loam")
    s.line(*pit)
    s.box(12, 62, 3, 5, _STEEL)
    for x in (15, 59):
        s.box(x - 0.5, x + 0.5, 5, 28, _STEEL)
    s.box(35, 39, 5, 11, "white")
    s.box(36.2, 37.8, 11, 23.5, _STEEL)
    s.box(31, 43, 23.5, 25, _STEEL)
    s.force((33, 15), (33, 23.3), "p", "left")
    _gauge(s, (42, 17), (42, 23.5))
    s.text((44, 17), "s", bbox=None)
    s.dimension((31, 27.5), (43, 27.5), "D", "below")
    s.callout((38, 8), (42, 7), Text("домкрат", "jack"))
    s.callout((59, 20), (63, 17), Text("анкер", "anchor"))


@scheme(Text("Одометр", "An oedometer"), "oedometer-modulus", "oedometer-test", "swelling-test")
def oedometer(s: Sketch) -> None:
    s.box(12, 50, 30, 33, _STEEL)
    s.soil(19, 43, 17, 27, "loam")
    for left in (16, 43):
        s.box(left, left + 3, 13, 30, _STEEL)
    for top in (14, 27):
        s.box(19, 43, top, top + 3, "#eef1f4", hatch="oo", linewidth=0.8)
    s.box(19.3, 42.7, 11, 14, _STEEL)
    s.force((31, 2), (31, 11), "p")
    _gauge(s, (22, 5), (22, 11))
    s.text((19.5, 5), "Δh", "left")
    s.dimension((12, 17), (12, 27), "h_0", "left")
    s.callout((41, 12.5), (53, 8), Text("штамп", "loading cap"))
    s.callout((44.5, 18), (53, 15), Text("кольцо не даёт\nрасширяться", "the ring prevents\nspreading"))
    s.callout((39, 23), (53, 23), _SPECIMEN)
    s.callout((40, 28.5), (53, 29.5), Text("пористый диск\nпропускает воду", "a porous disc\nlets water through"))


@scheme(Text("Зерно на откосе", "A grain on a slope"), "angle-of-repose")
def repose(s: Sketch) -> None:
    drafting.soil_layer(s.axes, [(3, 30), (38, 7), (73, 30)], "sand")
    s.line((3, 30), (38, 7), (73, 30), (3, 30))
    s.axes.add_artist(Arc((3, 30), 16, 16, theta1=-33.3, theta2=0, color=RED, lw=2))
    s.text((11, 27.5), "α", color=RED)
    s.dimension((38, 7), (38, 30), "h", "left")
    s.dimension((3, 31.5), (73, 31.5), "D", "below")
    s.axes.add_artist(Circle((54, 15.8), 1.4, fc=SAND, ec=INK, lw=1.4, zorder=4.5))
    s.force((54, 15.8), (54, 27), "G", "left")
    s.force((54, 15.8), (59.2, 19.2))
    s.text((59.5, 17.5), "G sin α", color=RED)
    s.force((54, 15.8), (48.8, 12.4), colour=BLUE)
    s.text((49, 10.5), "f·G cos α", color=BLUE)


@scheme(Text("Фильтрация сквозь песок", "Flow through a sand"), "permeability")
def permeameter(s: Sketch) -> None:
    s.box(12, 46, 18, 34, WATER, linewidth=0, zorder=0.2)
    s.line((12, 15), (12, 34), (46, 34), (46, 15))
    s.soil(23, 35, 13, 30, "sand")
    s.box(23, 35, 11, 13, WATER, linewidth=0)
    s.line((23, 10), (23, 30))
    s.line((35, 10), (35, 30))
    s.line((23, 30), (35, 30), ls=":")
    s.box(25.5, 32.5, 5, 11, WATER, linewidth=0)
    s.line((25.5, 11), (25.5, 1), (32.5, 1), (32.5, 11), lw=1.4)
    s.force((29, 16), (29, 27), "v", colour=BLUE)
    s.dimension((20, 13), (20, 30), "L", "left")
    s.carry((35, 11), (42, 11))
    s.dimension((41, 11), (41, 18), "")
    s.text((41, 13), "ΔH")
    s.callout(
        (31, 6), (48, 4), Text("мерный баллон:\nобъём V_w за время t", "graduated bottle:\nvolume V_w in a time t")
    )
    s.callout((33, 25), (50, 27), Text("песок, сечение A", "sand, of area A"))
    s.text((52, 15), "I = ΔH / L", color=RED)


@scheme(Text("Режущее кольцо и бюкс", "The cutting ring and the tin"), "density-water-content")
def ring_and_tin(s: Sketch) -> None:
    s.soil(2, 30, 16, 31, "loam")
    for x, inward in ((9, -1), (23, 1)):
        s.shape([(x, 15), (x + inward, 15), (x + inward, 22), (x, 24)], _STEEL)
    s.line((9, 24), (23, 24), lw=1, ls="--")
    s.centred((16, 20), "V")
    s.force((16, 8), (16, 14.5))
    s.centred((16, 4), Text("кольцо: ρ", "the ring: ρ"))
    s.centred((56, 4), Text("бюкс: w", "the tin: w"))
    tins = (
        (41, None, Text("пустой", "empty")),
        (54, "#9c7a55", Text("влажный", "wet")),
        (69, CLAY, Text("сухой", "dry")),
    )
    for x, colour, name in tins:
        _tin(s, x, colour, name(s.lang))
    s.force((58.5, 20), (64.5, 20), colour=GREY)
    s.centred((61.5, 13.5), "105 °C", color=RED, fontsize=12)


@scheme(Text("Балансирный конус и жгут", "The balanced cone and the thread"), "plastic-limits")
def cone_and_thread(s: Sketch) -> None:
    s.box(12, 28, 15, 23, CLAY)
    s.box(17.5, 22.5, 23, 34, _STEEL)
    s.shape([(17.3, 10), (22.7, 10), (20, 20)], _STEEL, zorder=2.5)
    s.axes.add_artist(Arc((20, 26), 28, 30, theta1=180, theta2=360, color=INK, lw=1.4))
    for x in (6, 34):
        s.axes.add_artist(Circle((x, 27), 1.6, fc=_STEEL, ec=INK))
    s.dimension((23, 15), (23, 20), "")
    s.callout((23, 17.5), (33, 13), Text("10 мм за 5 с", "10 mm in 5 s"))
    s.text((20, 10), Text("76 г", "76 g"), "above", fontsize=12)
    s.centred((20, 3), Text("конус: w_L", "the cone: w_L"))
    s.centred((60, 3), Text("жгут: w_p", "the thread: w_p"))
    for left, right in ((46, 52), (52.6, 56), (56.6, 62), (62.6, 66)):
        s.box(left, right, 22, 24.3, CLAY)
    s.line((44, 24.4), (69, 24.4), colour=GREY)
    s.dimension((67.5, 22), (67.5, 24.3), "")
    s.text((68, 22), Text("3 мм", "3 mm"), fontsize=12, bbox=None)
    s.centred((58, 29), Text("распадается на кусочки", "breaks into pieces"), fontsize=12)


@scheme(Text("Срезной прибор", "A shear box"), "direct-shear", "design-strength")
def shear_box(s: Sketch) -> None:
    for left, top, bottom in ((22, 13, 20), (20, 20, 27)):
        s.soil(left, left + 24, top, bottom, "loam")
        for wall in (left - 3, left + 24):
            s.box(wall, wall + 3, top - 2 * (top < 20), bottom, _STEEL)
    s.box(13, 53, 27, 30, _STEEL)
    s.box(22.3, 45.7, 10, 13, _STEEL)
    s.line((20, 20), (46, 20), colour=RED, ls="--")
    s.force((34, 1.5), (34, 10), "σ")
    s.force((7, 16), (19, 16), "τ", "above")
    _gauge(s, (57, 14), (49, 14))
    s.text((59.5, 14), "Δl")
    s.callout((40, 20), (55, 22), Text("плоскость среза", "plane of shear"))
    s.callout((50, 28.5), (55, 29.5), Text("нижняя обойма\nнеподвижна", "the lower half\nstays still"))
