"""Footings in the ground, and what the ground does under them."""

import math
from typing import Any

import numpy as np

from soilmech.display.drawing import BLUE, GREY, HIGHLIGHT, INK, ORANGE, RED, WATER
from soilmech.display.schemes.sketch import Sketch, scheme
from soilmech.norms.footings.resistance import exact_factors
from soilmech.text import Text, format_number


def _ground(s: Sketch, left: float, right: float, top: float, bottom: float = 35, soil: str | None = None) -> None:
    s.soil(left, right, top, bottom, soil)
    s.line((left, top), (right, top), zorder=2.1)


def _reaction(s: Sketch, left: float, right: float, base: float, depths: tuple[float, float]) -> None:
    """A diagram of pressure that hangs from the base."""
    s.shape([(left, base), (right, base), (right, base + depths[1]), (left, base + depths[0])], HIGHLIGHT)
    for share in np.linspace(0.08, 0.92, 6):
        x = left + share * (right - left)
        s.force((x, base + depths[0] + share * (depths[1] - depths[0])), (x, base), colour=BLUE)


def _central(s: Sketch, x: float, half_ground: float) -> None:
    _ground(s, x - half_ground, x + half_ground, 8)
    s.soil(x - 10, x + 10, 8, 21, "fill")
    s.footing(x, 20, 6, 21, 6, 3.5)
    s.force((x, 0.5), (x, 6), "N_0", "left")
    s.carry((x - 15, 21), (x - 10, 21))
    s.dimension((x - 14, 8), (x - 14, 21), "d", "left")


def _plan(s: Sketch, width: float, length: float, names: tuple[str, str]) -> None:
    s.box(63 - length / 2, 63 + length / 2, 19 - width / 2, 19 + width / 2)
    s.box(60.5, 65.5, 16.5, 21.5, "#aab1ba")
    s.dimension((63 - length / 2, 21.5 + width / 2), (63 + length / 2, 21.5 + width / 2), names[1], "below")
    s.dimension((65 + length / 2, 19 - width / 2), (65 + length / 2, 19 + width / 2), names[0], "right")
    s.centred((63, 16 - width / 2), Text("план", "plan"))


@scheme(Text("Ленточный фундамент под стеной", "A strip footing under a wall"), "strip-footing", "design-resistance")
def strip(s: Sketch) -> None:
    _central(s, 30, 29)
    _reaction(s, 20, 40, 21, (5, 5))
    s.text((40, 23.5), "p ≤ R", gap=8, color=BLUE)
    s.dimension((20, 29), (40, 29), "b = ?", "below")
    s.callout((36, 12), (60, 11), Text("засыпка, N_g", "fill, N_g"))
    s.callout((38, 19), (60, 16), Text("бетон, N_f", "concrete, N_f"))
    s.centred((7, 14), "γ′_II")
    s.centred((9, 29), "φ, c, γ_II")


@scheme(Text("Квадратный фундамент под колонну", "A square footing under a column"), "pad-footing")
def pad(s: Sketch) -> None:
    _central(s, 25, 24)
    _reaction(s, 15, 35, 21, (5, 5))
    s.text((35, 23.5), "p ≤ R", gap=8, color=BLUE)
    s.dimension((15, 29), (35, 29), "b", "below")
    s.centred((42, 14), "γ′_II")
    s.centred((7.5, 31), "φ, c, γ_II")
    _plan(s, 16, 16, ("b", "b"))


@scheme(
    Text("Сила и момент дают трапецию давлений", "A force and a moment give a trapezoid of pressure"),
    "eccentric-footing",
)
def eccentric(s: Sketch) -> None:
    _central(s, 25, 24)
    turning = {"arrowstyle": "-|>", "color": RED, "lw": 2, "connectionstyle": "arc3,rad=-0.6"}
    s.axes.annotate("", (33, 5), (27, 3.5), arrowprops=turning)
    s.text((33.5, 3.5), "M", color=RED)
    _reaction(s, 15, 35, 21, (3, 8))
    s.text((15, 24), "p_min", "left", color=BLUE)
    s.text((35, 27), "p_max", color=BLUE)
    s.dimension((15, 31), (35, 31), "l", "below")
    _plan(s, 11, 18, ("b", "l"))
    s.line((64.5, 19), colour=RED, marker="o")
    s.text((65.5, 19), "N", color=RED, bbox=None)
    s.dimension((63, 22.8), (64.5, 22.8), "")
    s.text((65, 22.8), "e", bbox=None)


@scheme(Text("Условный фундамент на кровле слабого слоя", "The equivalent footing on a weak layer"), "weak-layer")
def weak_layer(s: Sketch) -> None:
    _ground(s, 1, 75, 6, 25)
    s.soil(1, 75, 25, 35, "weak")
    s.box(22, 50, 6, 25, "#ffffffa0", edgecolor=BLUE, linestyle="--", zorder=2)
    s.footing(36, 16, 4.5, 14)
    s.force((36, 0.3), (36, 4.5), "N_0", "left")
    for side in (-1, 1):
        s.line((36 + 8 * side, 14), (36 + 14 * side, 25), colour=GREY, lw=1.2, ls=":")
    s.dimension((28, 15.5), (44, 15.5), "b", "below")
    s.dimension((22, 27), (50, 27), "b_z", "below", color=BLUE)
    s.force((36, 20.5), (36, 25))
    s.text((36.5, 22), "σ_zg + σ_zp", color=RED, fontsize=12)
    s.carry((13, 14), (28, 14))
    s.dimension((14, 6), (14, 14), "d", "left")
    s.dimension((14, 14), (14, 25), "z", "left")
    s.centred((63, 15), Text("несущий слой", "bearing layer"))
    s.centred((63, 30), Text("слабый слой:\nφ, c, γ_II → R_z", "weak layer:\nφ, c, γ_II → R_z"))


@scheme(Text("Стена подвала и засыпка", "A basement wall and its backfill"), "basement-footing")
def basement(s: Sketch) -> None:
    _ground(s, 1, 38, 8, 28, "fill")
    s.soil(1, 75, 28, 35)
    _ground(s, 38, 75, 23, 28)
    s.footing(38, 14, 5, 28, 4, 3)
    s.box(40, 75, 5, 6.5)
    s.force((38, 0.3), (38, 5), "N_0")
    s.box(1, 36, 4, 8, "none", linestyle="--", linewidth=1)
    s.dimension((30, 4), (30, 8), "h_q", "right")
    s.centred((10, 2), Text("нагрузка у стены", "load by the wall"), fontsize=12)
    s.shape([(27, 4), (27, 28), (18, 28)], WATER, edgecolor=BLUE)
    for level in (17, 21.5, 26):
        s.force((27 - 9 * (level - 4) / 24, level), (27, level), colour=BLUE)
    s.text((22, 28), "p_a", "below", color=BLUE)
    s.dimension((6, 8), (6, 28), "d", "left")
    s.dimension((13, 4), (13, 28), "L", "left")
    s.force((33.3, 15), (33.3, 24.5))
    s.centred((32.7, 13), "N_g", color=RED)
    s.dimension((31, 30), (45, 30), "b", "below")
    s.carry((40, 8), (71, 8))
    s.dimension((70, 8), (70, 23), "h_b", "right")
    s.dimension((70, 23), (70, 28), "d_1", "right")
    s.dimension((64, 8), (64, 18.7), Text("d_b ≤ 2 м", "d_b ≤ 2 m"), "left", color=RED)
    s.centred((52, 20.5), Text("подвал", "basement"))


def _frozen_ground(s: Sketch, at_footing: float) -> None:
    _ground(s, 1, 75, 8, soil="loam")
    xs = np.linspace(1, 45, 40)
    depths = 22 + (at_footing - 22) * (1 - np.cos(np.pi * np.clip((xs - 14) / 16, 0, 1))) / 2
    s.axes.fill_between(xs, 8, depths, color=WATER, alpha=0.8, lw=0, zorder=1)
    s.line(*zip(xs, depths, strict=True), colour=BLUE, zorder=1.5)
    s.dimension((8, 8), (8, 22), "d_fn", "left", color=BLUE)
    s.dimension((31, 8), (31, at_footing), "d_f", "left", color=BLUE)
    s.water(1, 75, 31)
    s.dimension((71, 8), (71, 31), "d_w", "right")
    s.centred((18, 5), Text("мороз", "frost"), color=BLUE)
    s.centred((63, 3.5), Text("тепло здания: k_h", "warmth indoors: k_h"), color=RED, fontsize=12)


@scheme(Text("Промерзание у наружной стены", "Frost beside an outer wall"), "founding-depth")
def frost(s: Sketch) -> None:
    _frozen_ground(s, 17)
    s.footing(45, 16, 0.5, 19)
    s.carry((53, 19), (59, 19))
    s.dimension((58, 8), (58, 19), "d = ?", "right")
    s.carry((43, 19), (43, 22))
    s.dimension((37, 21), (43, 21), "a_f", "below")


@scheme(Text("Колонна в стакане фундамента", "A column in the socket of its footing"), "socket")
def socket(s: Sketch) -> None:
    _ground(s, 1, 50, 6, soil="loam")
    s.footing(24, 36, 11, 31, 17, 6)
    s.shape([(18.3, 11), (29.7, 11), (29.2, 23.5), (18.8, 23.5)], "white")
    s.box(19.5, 28.5, 0.5, 21.5, "#aab1ba")
    levels = (6, 11, 21.5, 23.5, 31)
    names = (
        Text("до верха фундамента", "down to the footing"),
        Text("заделка колонны", "embedment"),
        Text("зазор", "gap"),
        Text("дно стакана", "bottom of the socket"),
    )
    for top, bottom, name in zip(levels, levels[1:], names, strict=False):
        s.carry((28.5, bottom), (53, bottom))
        s.dimension((52, top), (52, bottom), "")
        s.text((52.5, (top + bottom) / 2), name, fontsize=12, bbox=None)
    s.carry((3, 31), (6, 31))
    s.dimension((4, 6), (4, 31), "d", "right")


def strip_stresses(x: Any, z: Any) -> tuple[Any, Any]:
    """The principal stresses under a strip of unit width and unit pressure."""
    seen_under = np.arctan2(x + 0.5, z) - np.arctan2(x - 0.5, z)
    return (seen_under + np.sin(seen_under)) / np.pi, (seen_under - np.sin(seen_under)) / np.pi


@scheme(Text("Пластические зоны растут с давлением", "Plastic zones grow with the pressure"), "plastic-zones")
def plastic_zones(s: Sketch) -> None:
    """Where the elastic stresses break Coulomb's condition, for the soil and the footing of example 14."""
    phi, c, gamma, b, d = 20, 3, 18, 1.6, 2.2
    factors, sine = exact_factors(phi), math.sin(math.radians(phi))
    R = factors["M_gamma"] * b * gamma + factors["M_q"] * d * gamma + factors["M_c"] * c
    x, z = np.meshgrid(np.linspace(-1.1, 1.1, 220), np.linspace(0.002, 1.4, 140))
    greatest, least = strip_stresses(x, z)
    scale, base = 14, 13
    for centre, share, name in ((19, 1.0, "p = R"), (57, 1.3, f"p = {format_number(1.3, s.lang)} R")):
        net, confining = share * R - gamma * d, gamma * (d + b * z) + c / math.tan(math.radians(phi))
        excess = net * (greatest - least) - sine * (net * (greatest + least) + 2 * confining)
        _ground(s, centre - 18, centre + 18, 6)
        s.axes.contourf(centre + scale * x, base + scale * z, excess, [0, np.inf], colors=[ORANGE], zorder=1.5)
        s.axes.contour(centre + scale * x, base + scale * z, excess, [0], colors=[RED], zorder=1.6)
        s.footing(centre, scale, 4.5, base)
        s.force((centre, 0.3), (centre, 4.5), name)
    s.carry((26, base), (33, base))
    s.carry((12, base + scale / 4), (33, base + scale / 4))
    s.dimension((32, base), (32, base + scale / 4), "b/4", "right")
    s.centred(
        (19, 31.5), Text("грунт сдвигается\nтолько под краями", "the soil yields\nonly under the edges"), fontsize=12
    )
    s.centred(
        (57, 31.5),
        Text("зоны растут, осадка\nобгоняет нагрузку", "the zones grow; settlement\noutruns the load"),
        fontsize=12,
    )


@scheme(Text("Изобары σ_zp под квадратной подошвой", "The bulb of σ_zp under a square base"), "stress-bulb")
def stress_bulb(s: Sketch) -> None:
    def corner(along: Any, across: float, z: Any) -> Any:
        diagonal = np.sqrt(along**2 + across**2 + z**2)
        spread = along * across * z / diagonal * (1 / (along**2 + z**2) + 1 / (across**2 + z**2))
        return (np.arctan(along * across / (z * diagonal)) + spread) / (2 * np.pi)

    x, z = np.meshgrid(np.linspace(-1.3, 1.3, 160), np.linspace(0.003, 2.3, 140))
    alpha = 2 * (corner(0.5 + x, 0.5, z) + corner(0.5 - x, 0.5, z))
    levels, colours = [0.1, 0.2, 0.4, 0.7, 1.01], ["#fdeccd", "#fbd49b", "#f3ab62", "#e07b33"]
    s.soil(1, 75, 5, 35, "loam")
    s.soil(1, 75, 22, 28, "weak")
    for centre, b in ((14, 6.5), (48, 13)):
        s.axes.contourf(centre + b * x, 5 + b * z, alpha, levels, colors=colours, alpha=0.85, zorder=1.5)
        s.axes.contour(centre + b * x, 5 + b * z, alpha, levels[:-1], colors=[INK], linewidths=0.8, zorder=1.6)
        s.footing(centre, b, 0.5, 5, b / 4, 1.6)
        s.text((centre + b / 2, 2.5), "b, p" if b < 10 else "2b, p")
    for level in levels[:-1]:
        depth = z[:, 0][np.argmin(abs(alpha[:, 80] - level))]
        s.centred((48, 5 + 13 * depth), f"{format_number(level, s.lang)} p", fontsize=11)
    s.centred((16, 25), Text("слабый слой", "weak layer"), fontsize=12)


@scheme(Text("Метод послойного суммирования", "Layer summation"), "settlement")
def summation(s: Sketch) -> None:
    _ground(s, 1, 75, 5)
    depths = np.linspace(11, 33, 23)
    added = 17 / (1 + ((depths - 11) / 9) ** 2)
    s.shape([(36, 5), (18, 33), (36, 33)], "#dcebf5", edgecolor=BLUE, zorder=1.5)
    s.shape([(36, 11), *zip(36 + added, depths, strict=True), (36, 33)], "#fbe3d0", edgecolor=RED, zorder=1.5)
    s.shape([(36, 17), *zip(36 + added[6:10], depths[6:10], strict=True), (36, 20)], ORANGE, zorder=1.6)
    s.line((36, 5), (39.6, 33), colour=BLUE, ls="--", lw=1.4, zorder=2)
    s.footing(36, 14, 3.5, 11)
    s.force((36, 0), (36, 3.5))
    s.centred((29, 26), "σ_zg", color=BLUE, bbox=None)
    s.text((52, 13.5), "σ_zp = α·p_0", color=RED)
    s.callout((42, 18.5), (50, 20), "σ_zp,i, h_i, E_i")
    s.callout((39.5, 32), (44, 33), f"{format_number(0.2, s.lang)} σ_zg", color=BLUE)
    s.carry((10, 11), (71, 11))
    s.carry((36, 29.9), (71, 29.9))
    s.dimension((70, 11), (70, 29.9), "H_c", "right")
    s.dimension((11, 5), (11, 11), "d", "left")
    s.force((11, 11), (11, 18), "z", "left", INK)
