"""What a soil is made of, and how its tables are read."""

import numpy as np
from matplotlib.patches import Circle

from soilmech.display.drawing import BLUE, CLAY, GREY, HIGHLIGHT, INK, RED, SAND, WATER
from soilmech.display.schemes.sketch import Sketch, scheme
from soilmech.text import Text

_SOLIDS, _WATER, _AIR = Text("частицы", "solids"), Text("вода", "water"), Text("воздух", "air")


def _grains(s: Sketch, water_level: float) -> None:
    s.box(2, 22, water_level, 32, WATER, linewidth=0, zorder=1)
    s.box(2, 22, 6, 32, "none")
    for row, y in enumerate(np.arange(8.7, 31, 4.15)):
        for column in range(4 - row % 2):
            centre = (4.7 + 4.85 * column + 2.4 * (row % 2), y)
            s.axes.add_artist(Circle(centre, 1.9 + 0.15 * ((3 * row + column) % 3), fc=SAND, ec=INK, zorder=2))
    s.force((23.5, 19), (29, 19), colour=GREY)


@scheme(Text("Три фазы грунта", "The three phases of a soil"), "sand-density", "sand-saturation", "clay-state")
def phases(s: Sketch) -> None:
    _grains(s, 15)
    for top, bottom, colour, name, weight in (
        (6, 10, "white", _AIR, "0"),
        (10, 17, WATER, _WATER, "w·γ_s"),
        (17, 32, SAND, _SOLIDS, "γ_s"),
    ):
        s.box(38, 54, top, bottom, colour)
        s.centred((46, (top + bottom) / 2), name, bbox=None)
        s.centred((70, (top + bottom) / 2), weight, color=RED)
    s.dimension((35, 6), (35, 17), "e", "left")
    s.dimension((35, 17), (35, 32), "1", "left")
    s.dimension((56, 10), (56, 17), "S_r·e", "right", color=BLUE)
    s.centred((34, 3), Text("объём", "volume"))
    s.centred((70, 3), Text("вес", "weight"), color=RED)


@scheme(Text("Частицы под водой", "Grains under water"), "buoyant-weight")
def buoyancy(s: Sketch) -> None:
    _grains(s, 6)
    s.box(38, 54, 6, 17, WATER)
    s.box(38, 54, 17, 32, SAND)
    s.centred((46, 11.5), _WATER, bbox=None)
    s.centred((46, 24.5), _SOLIDS, bbox=None)
    s.dimension((35, 6), (35, 17), "e", "left")
    s.dimension((35, 17), (35, 32), "1", "left")
    s.force((57, 24), (57, 35), Text("вес γ_s", "weight γ_s"))
    s.force((57, 23), (57, 18), Text("сила\nАрхимеда γ_w", "buoyant\nforce γ_w"), colour=BLUE)


@scheme(
    Text("Природные поры и вода на границе текучести", "Natural voids, and water at the liquid limit"), "collapse-index"
)
def room_for_water(s: Sketch) -> None:
    for left, top, colour, name, title in (
        (12, 9, "white", Text("поры", "voids"), Text("природный грунт", "natural soil")),
        (48, 6, WATER, _WATER, Text("паста при w = w_L", "paste at w = w_L")),
    ):
        s.box(left, left + 16, top, 19, colour)
        s.box(left, left + 16, 19, 34, CLAY)
        s.centred((left + 8, 14), name, bbox=None)
        s.centred((left + 8, 26.5), _SOLIDS, bbox=None)
        s.centred((left + 8, 2.5), title)
    s.dimension((9, 9), (9, 19), "e", "left")
    s.dimension((9, 19), (9, 34), "1", "left")
    s.dimension((67, 6), (67, 19), "e_L", "right")
    s.carry((28, 9), (48, 9))
    s.carry((42, 6), (48, 6))
    s.dimension((44, 6), (44, 9), "")
    s.text((43, 7), "e_L − e", "left", color=RED, bbox=None)


@scheme(Text("Состояния глинистого грунта", "The states of a clayey soil"), "clay-name")
def consistency(s: Sketch) -> None:
    bands = (
        (2, 22, "#b98f66", Text("твёрдый:\nкрошится", "hard:\ncrumbles")),
        (22, 54, "#e0c4a0", Text("пластичный:\nлепится", "plastic:\ncan be moulded")),
        (54, 72, WATER, Text("текучий:\nрастекается", "fluid:\nruns")),
    )
    for left, right, colour, name in bands:
        s.box(left, right, 12, 21, colour)
        s.centred(((left + right) / 2, 16.5), name, bbox=None)
    s.force((2, 21), (75.5, 21), colour=INK)
    s.text((75, 22), Text("влажность", "water content"), "below", ha="right", fontsize=12)
    for x, limit, index in ((22, "w_p", "I_L = 0"), (54, "w_L", "I_L = 1")):
        s.text((x, 22), limit, "below")
        s.carry((x, 26), (x, 30))
        s.text((x, 11.5), index, "left" if x < 30 else "right", va="bottom")
    s.dimension((22, 29), (54, 29), "I_p", "below")
    s.force((41, 4), (41, 12), "w")
    s.carry((22, 6), (22, 12))
    s.dimension((22, 7), (41, 7), "w − w_p", color=RED)


def _table(s: Sketch, columns: tuple[str, str], rows: tuple[str, str], marked: tuple[int, ...]) -> None:
    for column, heading in enumerate(columns):
        s.centred((18 + 11 * column, 8), heading)
        for row in range(2):
            s.box(
                12.5 + 11 * column,
                23.5 + 11 * column,
                11 + 8 * row,
                19 + 8 * row,
                HIGHLIGHT if row in marked else "white",
            )
    for row, heading in enumerate(rows):
        s.text((12, 15 + 8 * row), heading, "left")


def _interpolation(s: Sketch, argument: str, result: str, ends: tuple[str, str]) -> None:
    s.force((46, 29), (75, 29), colour=INK)
    s.force((46, 29), (46, 3), colour=INK)
    s.line((51, 8), (70, 21), colour=BLUE, marker="o", ms=8)
    for x, y, index, name in ((51, 8, "_1", ends[0]), (70, 21, "_2", ends[1])):
        s.line((x, y), (x, 29), colour=GREY, lw=1, ls="--")
        s.text((x, 29), argument + index, "below")
        s.text((x + 0.5, y - 1), name, "above", color=BLUE)
    s.line((46, 16.2), (63, 16.2), (63, 29), colour=RED, lw=1.4, ls="--", marker="o", ms=9, markevery=[1])
    s.text((63, 29), argument, "below", color=RED)
    s.text((46, 16.2), result, "left", color=RED)


@scheme(
    Text("Строку выбирают, между столбцами интерполируют", "A row is chosen; columns are interpolated"),
    "tabulated-strength",
)
def row_and_columns(s: Sketch) -> None:
    _table(s, ("e_1", "e_2"), ("I_p, I_L →", ""), (0,))
    s.centred((18, 15), "c_1", bbox=None)
    s.centred((29, 15), "c_2", bbox=None)
    s.centred((21, 31), Text("так же для φ и E", "the same for φ and E"), fontsize=12)
    _interpolation(s, "e", "c", ("c_1", "c_2"))


@scheme(Text("Двойная интерполяция", "Double interpolation"), "tabulated-resistance")
def four_cells(s: Sketch) -> None:
    _table(s, ("I_L = 0", "I_L = 1"), ("e_1", "e_2"), (0, 1))
    for y, name in ((15, "R_1"), (23, "R_2")):
        s.line((16, y + 1.5), (31, y + 1.5), colour=BLUE, marker="s")
        s.line((22, y + 1.5), colour=BLUE, marker="o", ms=8)
        s.text((21.5, y - 0.7), name, "left", 0, color=BLUE, bbox=None)
    s.centred((21, 31), Text("сначала по I_L, затем по e", "first in I_L, then in e"), fontsize=12)
    _interpolation(s, "e", "R_0", ("R_1", "R_2"))
