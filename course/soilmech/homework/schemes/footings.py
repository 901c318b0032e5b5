"""Sections through footings."""

from soilmech.homework.schemes.sketch import AIR, CONCRETE, FILL, LOAD, SOILS, WATER, WEAK, Sketch, scheme
from soilmech.text import Text

_BASEMENT = Text("подвал", "basement")
_PLAN = Text("план", "plan")
_BELOW = "γ_II, φ, c"


@scheme(lambda given: (given["floor"], "footing_width" in given, "structural_heights" in given))
def frost(s: Sketch, floor: str, has_widths: bool, has_socket: bool) -> None:
    ground, base, top = 60, 220, 90
    s.box(10, ground, 510, 300, SOILS[0])
    inside = top if floor == "basement" else ground
    s.box(260, ground, 510, inside, AIR)
    s.line((10, ground), (260, ground), width=1.5)
    s.line((260, inside), (510, inside), width=1.5)
    s.label(110, 44, Text("снаружи", "outside"))
    rooms = {"unheated": Text("без отопления", "unheated"), "basement": _BASEMENT + Text.same(", t")}
    s.label(420, 44, rooms.get(floor, Text("помещение, t", "indoors, t")))
    if has_socket:  # Without d, since which depth governs it is an answer.
        s.footing(260, top, base, (180, 30), 80)
        s.box(238, top, 282, 178, AIR, edged=True)
        s.box(245, 20, 275, 156, CONCRETE, edged=True)
        levels = (ground, top, 156, 178, base)
        for number in range(1, 5):
            s.height(385, levels[number - 1], levels[number], f"h_{number}", to=284)
        s.height(450, ground, base, "d_str", to=385)
    else:
        s.footing(260, 30, base, (180, 30), 80)
        s.height(140, ground, base, "d", left=True, to=170)
    s.line((10, 150), (220, 150), colour=WATER, width=0.8)
    s.height(95, ground, 150, "d_f", left=True)
    s.water(285)
    s.height(45, ground, 285, "d_w", left=True)
    if floor != "unheated":
        s.span(245, 170, 220, "a_f", to=190)
    if has_widths:
        s.span(245, 220, 300, "b_w", to=190)
        s.span(272, 170, 350, "b", to=base)


@scheme()
def basement(s: Sketch) -> None:
    _ground(s, 40, 220, 275)
    s.box(230, 40, 510, 140, AIR)
    s.box(230, 140, 510, 162, CONCRETE, edged=True)
    s.footing(210, 15, 220, (140, 26), 40)
    s.box(490, 15, 510, 162, CONCRETE, edged=True)
    s.line((230, 40), (345, 40), width=0.6, dashed=True)
    s.height(60, 40, 220, "d", left=True, to=140)
    s.height(330, 40, 140, "h_b")
    s.height(330, 140, 162, "h_cf")
    s.height(330, 162, 220, "h_s", to=280)
    s.span(30, 230, 490, "B")
    s.span(250, 140, 280, "b", to=220)
    s.label(425, 90, _BASEMENT)
    s.label(425, 149, "γ_cf")
    s.label(125, 110, "γ′_II")
    s.label(400, 248, _BELOW)


@scheme(lambda given: ("pedestal_width" in given,))
def central_load(s: Sketch, is_pad: bool) -> None:
    _ground(s, 70, 200, 265, right=360 if is_pad else 510)
    middle = 190 if is_pad else 260
    for side in (-1, 1):
        s.box(middle + 30 * side, 70, middle + 95 * side, 165, FILL)
        s.line((middle + 95 * side, 70), (middle + 95 * side, 165), width=0.6, dashed=True)
    s.line((10, 70), (middle + 95, 70), width=1.5)
    s.footing(middle, 70, 200, (190, 35), 60)
    _load(s, middle, 70, "N_0")
    s.label(middle - 62, 115, "N_g")
    s.label(middle + 62, 115, "γ′_II")
    s.label(middle, 180, "N_f")
    s.span(125, middle - 30, middle + 30, "b_p" if is_pad else "b_w")
    s.height(middle - 135, 70, 200, "d", left=True, to=middle - 95)
    s.height(middle + 120, 165, 200, "h_f", to=middle + 95)
    _pressure(s, middle - 95, middle + 95, 200, "p")
    s.span(252, middle - 95, middle + 95, "b", to=200)
    s.label(middle - 135, 240, _BELOW)
    if is_pad:
        _plan(s, 100, 100, "b", "b")
        s.box(414, 134, 446, 166, CONCRETE, edged=True)


@scheme()
def sought_depth(s: Sketch) -> None:
    _ground(s, 30, 150, 205)
    s.footing(260, 10, 150, (170, 28), 50)
    s.height(120, 30, 150, "d_1 = d", left=True, to=175)
    s.span(182, 175, 345, "b", to=150)
    s.label(420, 90, "γ′_II")
    s.label(420, 178, _BELOW)


@scheme()
def weak_layer(s: Sketch) -> None:
    s.box(10, 40, 510, 220, SOILS[0])
    s.box(10, 220, 510, 285, WEAK)
    s.line((10, 40), (510, 40), width=1.5)
    s.line((10, 220), (510, 220))
    s.footing(260, 20, 125, (120, 24), 40)
    s.arrow((260, 60), (260, 122))
    s.label(286, 76, "N", "start", LOAD)
    _pressure(s, 200, 320, 125, "p")
    s.span(170, 200, 320, "b", to=125)
    for side in (-1, 1):
        s.line((260 + 60 * side, 125), (260 + 115 * side, 220), width=0.6, dashed=True)
    s.arrow((260, 185), (260, 219))
    s.label(268, 200, "σ_zg + σ_zp", "start", LOAD)
    s.span(252, 145, 375, "b_z", to=220)
    s.height(80, 40, 125, "d", left=True, to=200)
    s.height(80, 125, 220, "z", left=True)
    s.label(440, 130, "γ′_II")
    s.label(445, 245, _BELOW)
    s.label(445, 268, Text("слабый слой", "weak layer"))


@scheme()
def eccentric_load(s: Sketch) -> None:
    """The pressure diagram is left out: its shape is one of the answers."""
    _ground(s, 70, 190, 270, right=360)
    s.footing(190, 70, 190, (200, 40), 56)
    _load(s, 190, 70, "N_0")
    turn = [(168, 184), (171, 173), (179, 165), (190, 162), (201, 165), (209, 173)]
    s.line(*turn, colour=LOAD, width=2)
    s.arrow(turn[-1], (213, 186))
    s.label(232, 172, "M", colour=LOAD)
    for x, symbol in ((90, "p_min"), (290, "p_max")):
        s.label(x, 203, symbol, colour=LOAD)
    s.span(245, 90, 290, "l", to=218)
    s.height(50, 70, 190, "d", left=True, to=90)
    s.label(300, 110, "γ′_II")
    s.label(190, 208, _BELOW)
    _plan(s, 110, 74, "l", "b")


@scheme(lambda given: (len(given["backfill"]),))
def basement_wall(s: Sketch, layers: int) -> None:
    top, ground, ledge, base = 35, 70, 230, 260
    s.box(10, base, 510, 325, SOILS[1])
    s.box(10, top, 290, ground, FILL)
    s.line((10, top), (290, top), dashed=True)
    s.label(150, 22, Text("нагрузка как слой грунта", "surcharge, as a layer of soil"))
    for index in range(layers):
        upper, lower = (ground + (base - ground) * edge / layers for edge in (index, index + 1))
        s.box(10, upper, 290, lower, SOILS[index % 2])
        s.line((10, upper), (290, upper), width=0.6 if index else 1.5)
        s.height(105, upper, lower, f"h_{index + 1}, γ_{index + 1}")
    s.box(330, ledge, 510, base, SOILS[0])
    s.line((330, ledge), (510, ledge), width=2.5)
    s.line((10, base), (510, base), width=0.6)
    s.footing(310, ground, base, (170, base - ledge), 40)
    s.line((290, top), (225, top), (225, ledge), width=0.6, dashed=True)
    s.arrow((257, 120), (257, 165))
    s.label(257, 105, "N_g", colour=LOAD)
    s.line((257, 165), (257, 205), width=0.6)
    s.line((310, 135), (310, base), width=0.6, dashed=True)
    s.span(200, 257, 310, "")
    s.label(274, 187, "e_1")
    s.arrow((172, base - 3), (223, base - 3))
    s.label(195, base - 19, "p_a", colour=LOAD)
    _load(s, 310, ground, "N_0")
    s.span(120, 290, 330, "b_w")
    s.height(32, top, base, "L", left=True)
    s.height(70, top, ground, "h_q", left=True)
    s.height(70, ground, base, "")
    s.label(62, 120, "d", "end")
    s.line((330, ground), (455, ground), width=0.6, dashed=True)
    s.height(445, ground, ledge, "h_b")
    s.height(445, ledge, base, "h_f")
    s.label(386, 140, _BASEMENT)
    s.label(386, 158, Text("шириной B", "B wide"))
    s.label(195, 200, "φ_b")
    s.span(295, 225, 395, "b", to=base)
    s.label(110, 295, _BELOW)


def _ground(s: Sketch, surface: float, base: float, bottom: float, right: float = 510) -> None:
    s.box(10, surface, right, base, SOILS[0])
    s.box(10, base, right, bottom, SOILS[1])
    s.line((10, surface), (right, surface), width=1.5)


def _load(s: Sketch, x: float, y: float, symbol: str) -> None:
    s.arrow((x, y - 50), (x, y - 1))
    s.label(x + 8, y - 38, symbol, "start", LOAD)


def _pressure(s: Sketch, left: float, right: float, base: float, symbol: str) -> None:
    for index in range(6):
        x = left + 8 + (right - left - 16) * index / 5
        s.arrow((x, base + 20), (x, base + 1), width=1)
    s.label(right + 6, base + 12, symbol, "start", LOAD)


def _plan(s: Sketch, width: float, height: float, along: str, across: str) -> None:
    left, right, top, bottom = 430 - width / 2, 430 + width / 2, 150 - height / 2, 150 + height / 2
    s.box(left, top, right, bottom, CONCRETE, edged=True)
    s.span(bottom + 28, left, right, along, to=bottom)
    s.height(right + 12, top, bottom, across, to=right)
    s.label(430, top - 16, _PLAN)
