"""Sites: layers under a building, loess, swelling clay and an earthquake."""

import numpy as np

from soilmech.display.drawing import BLUE, GREY, HIGHLIGHT, INK, RED, WATER
from soilmech.display.figures import drafting
from soilmech.display.schemes.sketch import Sketch, scheme
from soilmech.text import Text


@scheme(
    Text("Скважины, слои и два вида фундаментов", "Boreholes, layers and two kinds of foundation"), "site-assessment"
)
def site(s: Sketch) -> None:
    bounds = ((6, 6), (9, 10), (19, 17), (26, 28), (35, 35))
    names = (
        Text("насыпь", "fill"),
        Text("несущий слой", "bearing layer"),
        Text("подстилающий\nслой", "underlying\nlayer"),
        Text("слой для свай", "layer for piles"),
    )
    for upper, lower, soil, name in zip(
        bounds, bounds[1:], ("fill", "loam", "sandy_loam", "clay"), names, strict=False
    ):
        drafting.soil_layer(s.axes, [(1, upper[0]), (57, upper[1]), (57, lower[1]), (1, lower[0])], soil)
        s.line((1, upper[0]), (57, upper[1]), lw=1, zorder=2)
        s.text((57, (upper[1] + lower[1]) / 2), name, fontsize=12)
    for x in (7, 52):
        s.line((x, 6), (x, 35), lw=3)
        s.text((x, 6), Text("скважина", "borehole"), "above", fontsize=12)
    s.water(1, 57, 21.5)
    s.footing(21, 10, 3, 13, 3, 2)
    for x in (36, 40):
        s.box(x - 0.6, x + 0.6, 9, 31)
    s.footing(38, 8, 3, 9, 3, 2)
    s.centred((21, 15.6), "R_0, E", color=RED)


@scheme(
    Text("Где лёсс проседает от собственного веса", "Where loess collapses under its own weight"),
    "collapse-settlement",
    "collapse-type",
)
def loess(s: Sketch) -> None:
    xs = np.linspace(1, 37, 40)
    surface = 7 + 2.5 * np.exp(-(((xs - 19) / 8) ** 2))
    drafting.soil_layer(s.axes, [*zip(xs, surface, strict=True), (37, 33), (1, 33)], "loess")
    s.shape([(14, 9), (24, 9), (32, 33), (6, 33)], WATER, alpha=0.55, linewidth=0, zorder=1)
    s.line(*zip(xs, surface, strict=True))
    s.line((1, 7), (37, 7), colour=GREY, lw=1, ls="--")
    s.dimension((19, 7), (19, 9.5), "", color=RED)
    s.text((19, 6.5), "s_sl", "above", color=RED)
    s.centred((19, 26), Text("замачивание", "wetting"), color=BLUE, fontsize=12)
    s.shape([(46, 16), (55, 16), (72, 33), (46, 33)], HIGHLIGHT, linewidth=0, zorder=1)
    s.line((46, 33), (46, 7), (74, 7), lw=1)
    s.line((46, 7), (72, 33), colour=BLUE)
    s.line((55, 7), (55, 33), colour=RED, ls="--", zorder=2)
    s.text((55, 7), "p_sl", "above", color=RED)
    s.text((65, 24), "σ_zg", color=BLUE)
    s.carry((1, 16), (55, 16))
    s.dimension((43, 7), (43, 16), "z_0", "left")
    s.centred((60, 31), Text("просадка, ε_sl", "collapse, ε_sl"), fontsize=12)


@scheme(Text("Грунты меняют силу колебаний", "The ground changes how hard it shakes"), "site-seismicity")
def earthquake(s: Sketch) -> None:
    depths = np.linspace(10, 30, 120)
    grounds = (("rock", 0.6, "I: −1"), ("loam", 1.6, "II: 0"), ("sand", 3.6, "III: +1"))
    for index, (soil, swing, name) in enumerate(grounds):
        x = 19 + 22 * index
        s.soil(x - 11, x + 11, 10, 30, soil)
        s.shape([(x - 4, 10), (x - 4, 4), (x, 1), (x + 4, 4), (x + 4, 10)])
        s.line(
            *zip(x + np.interp(depths, (10, 30), (swing, 0.6)) * np.sin(1.6 * depths), depths, strict=True), colour=RED
        )
        s.centred((x, 33), Text("категория ", "category ") + Text.same(name), fontsize=12)
    s.water(52, 74, 14)
    s.line((8, 10), (74, 10))
    s.line((8, 24), (74, 24), lw=1, ls="--")
    s.dimension((7, 10), (7, 24), Text("10 м", "10 m"), "left")


@scheme(Text("Набухание под фундаментом", "Swelling under a footing"), "heave")
def heave(s: Sketch) -> None:
    s.soil(1, 75, 6, 35, "clay")
    s.box(18, 58, 6, 31, WATER, alpha=0.6, edgecolor=BLUE, linestyle="--", zorder=1)
    s.line((1, 6), (75, 6), zorder=2)
    s.footing(38, 10, 4.5, 12, 3, 2)
    s.force((38, 0.3), (38, 4.5), "p")
    s.box(18, 58, 21, 24, HIGHLIGHT, linewidth=1)
    s.centred((38, 22.5), "ε_sw, h_i", bbox=None, fontsize=12)
    s.force((38, 15), (38, 21), "σ_zp + σ_zg")
    s.force((38, 30), (38, 24), Text("набухание", "swelling"), colour=BLUE)
    s.force((18, 14), (18, 21), "σ_z,ad", "left")
    s.force((58, 14), (58, 21))
    s.dimension((18, 31), (58, 31), "B_w", "below")
    s.carry((26, 12), (33, 12))
    s.dimension((27, 6), (27, 12), "d", "left")
    s.dimension((27, 12), (27, 22.5), "z", "left", color=INK)
    s.centred((67, 27), Text("сухая\nглина", "dry\nclay"), fontsize=12)
