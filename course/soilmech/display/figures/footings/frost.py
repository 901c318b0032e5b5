"""The section through an outer footing, with the frost line and the groundwater level."""

from dataclasses import dataclass
from itertools import accumulate

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Polygon

from soilmech.display.drawing import BLUE, GREY, INK, ORANGE, RED, WATER, drawing, label, value_label
from soilmech.display.figures import drafting
from soilmech.norms import quantities as q
from soilmech.norms.footings import frost
from soilmech.problems.footings.founding_depth import Site
from soilmech.steps import Solution
from soilmech.text import Lang, Text

_USUAL_WALL, _USUAL_LEDGE, _USUAL_DEPTH = 0.5, 0.35, 0.5
_BY_STRUCTURE = Text("d задаёт\nконструкция", "d is set by\nthe structure")
_WATER_REACH = 1.6
"""Water deeper than this below d_f + 2 m is named at the bottom edge, so that the footing stays legible."""


@dataclass(frozen=True)
class _Frame:
    """The extent of the section. Outdoors is on the left."""

    wall: float
    width: float
    top: float
    bottom: float
    left: float
    right: float

    def outside(self, share: float) -> float:
        """From the edge of the base (0) to the left of the picture (1)."""
        return -self.width / 2 - share * (-self.left - self.width / 2)


def _frame(axes: Axes, solution: Solution, lang: Lang) -> _Frame:
    def size(key: str, usual: float) -> float:
        return float(solution[key]) if key in solution else usual

    wall = size("wall_width", _USUAL_WALL)
    width = max(wall, size("footing_width", wall + 2 * size("a_f", _USUAL_LEDGE)))
    reach = max(solution["d_f"] + 2, solution["d_fn"], solution["d"])
    water = size("water_depth", 0)
    bottom = 1.1 * max(reach, min(water, reach + _WATER_REACH))
    bottom = drafting.depth_axis(axes, bottom, lang, -0.22 * bottom)
    axes.set(xlim=(-width / 2 - 1.25 * max(width, 3), width / 2 + 0.75 * max(width, 3)), xticks=[])
    return _Frame(wall, width, axes.get_ylim()[1], bottom, *axes.get_xlim())


def _hatch(soil: str) -> str:
    return "sand" if soil.endswith("_sand") and "with" not in soil else soil.partition("_with")[0]


def _draw_frost(axes: Axes, solution: Solution, frame: _Frame, lang: Lang) -> None:
    """The norm gives two depths, in the open and at the footing; the curve between them is a sketch."""
    d_fn, d_f = solution["d_fn"], solution["d_f"]
    end = frame.right if solution["floor"] == "unheated" else -frame.wall / 2
    xs = np.linspace(frame.outside(1), end, 80)
    nearness = np.clip((xs - frame.outside(0.7)) / (frame.outside(0.35) - frame.outside(0.7)), 0, 1)
    depths = d_fn + (d_f - d_fn) * (1 - np.cos(np.pi * nearness)) / 2
    axes.fill_between(xs, 0, depths, color=WATER, alpha=0.75, lw=0, zorder=1)
    axes.plot(xs, depths, color=BLUE, lw=2.2, zorder=1.5)
    for quantity, share in ((frost.d_fn, 0.96), (frost.d_f, 0.06)):
        x, depth = frame.outside(share), solution[quantity.key]
        drafting.dimension(axes, (x, 0), (x, depth), "", color=BLUE)
        align = "left" if quantity is frost.d_fn else "right"
        drafting.caption(axes, (x, 0), value_label(quantity, depth, lang), "above", 7, ha=align, color=BLUE)


def _draw_footing(axes: Axes, solution: Solution, frame: _Frame, d: float, slab: float) -> None:
    """Four structural heights are those of a socket: the cover, the embedment, the gap and the bottom."""
    if "structural_heights" not in solution or len(solution["structural_heights"]) != 4:
        drafting.concrete(axes, drafting.footing_outline(frame.width, d, slab, frame.wall, frame.top))
        return
    top, column_end, gap_end, _ = accumulate(solution["structural_heights"])
    drafting.concrete(axes, drafting.footing_outline(frame.width, d, min(slab, d - top), frame.wall, top))
    hollow = drafting.rectangle(-0.34 * frame.wall, 0.34 * frame.wall, top, gap_end)
    axes.add_artist(Polygon(hollow, facecolor="white", edgecolor=INK, lw=0.9, zorder=2.2))
    drafting.concrete(axes, drafting.rectangle(-0.26 * frame.wall, 0.26 * frame.wall, frame.top, column_end))


def _draw_building(axes: Axes, solution: Solution, frame: _Frame, lang: Lang) -> None:
    d, floor, inner = solution["d"] or _USUAL_DEPTH, solution["floor"], frame.wall / 2
    slab = min(0.3, d / 2)
    level = {"basement": max(d - slab - 0.15, 0), "on_joists": frame.top / 7, "insulated": frame.top / 4}.get(floor, 0)
    if floor == "basement":
        axes.add_artist(Polygon(drafting.rectangle(inner, frame.right, 0, level), color="white", zorder=2.15))
        axes.plot([inner, frame.right], [frame.top / 7] * 2, color=GREY, lw=4, solid_capstyle="butt")
    axes.plot([inner, frame.right], [level] * 2, color=GREY, lw=4, solid_capstyle="butt", zorder=2.18)
    _draw_footing(axes, solution, frame, d, slab)
    heated = floor != "unheated"
    room = value_label(frost.indoor_temperature, solution["indoor_temperature"], lang) if heated else ""
    words = room or frost.FLOOR.write(floor)(lang)
    drafting.caption(axes, (frame.right, frame.top * 0.68), words, "left", 8, color=RED if heated else INK)
    x = frame.width / 2 + 0.08 * (frame.right - frame.width / 2)
    drafting.extension_line(axes, (frame.width / 2, d), (x, d))
    drafting.dimension(axes, (x, 0), (x, d), "")
    words = value_label(q.d, d, lang) if solution["d"] else _BY_STRUCTURE(lang)
    drafting.caption(axes, (x, d), words, "right", 7, va="top", weight="bold")
    if "a_f" in solution:
        y = max(d, solution["d_f"]) + 0.045 * frame.bottom
        drafting.extension_line(axes, (-frame.width / 2, d), (-frame.width / 2, y))
        drafting.extension_line(axes, (-inner, d), (-inner, y))
        words = value_label(frost.a_f, solution["a_f"], lang)
        drafting.dimension(axes, (-frame.width / 2, y), (-inner, y), words, "below", gap=6)


def _draw_water(axes: Axes, solution: Solution, frame: _Frame, lang: Lang) -> None:
    if "water_limit" not in solution:
        return
    left, limit, d_w = frame.outside(1), solution["water_limit"], solution["water_depth"]
    axes.plot([left, frame.right], [limit] * 2, color=RED, lw=1.2, ls=":")
    words = Text("d_f + 2 м = {limit}", "d_f + 2 m = {limit}").format(limit=frost.water_limit.write(limit))
    drafting.caption(axes, (frame.right, limit), label(words, lang), "left", 6, va="top", color=RED)
    words = Text("УПВ, ", "GWL, ") + Text.same("d_w = ") + q.water_depth.write(d_w)
    if d_w > frame.bottom:
        drafting.caption(axes, (left, frame.bottom), "↓ " + label(words, lang), "right", 8, va="bottom", color=BLUE)
    elif d_w < 0.09 * frame.bottom:  # No room for the name between the water and the ground.
        drafting.water_level(axes, left, frame.right, d_w)
        drafting.caption(axes, (frame.outside(0.9), d_w), label(words, lang), "below", 8, ha="left", color=BLUE)
    else:
        drafting.water_level(axes, left, frame.right, d_w, label(words, lang), frame.outside(0.88))


def _draw_climate(axes: Axes, temperatures: list[float], M_t: float, lang: Lang) -> None:
    months = range(1, len(temperatures) + 1)
    axes.bar(months, temperatures, color=[BLUE if month < 0 else ORANGE for month in temperatures])
    axes.axhline(0, color=INK, lw=1)
    axes.yaxis.tick_right()
    axes.yaxis.set_label_position("right")
    axes.set(xticks=months[::3], xlabel=Text("Месяц", "Month")(lang), ylabel="T, °C")
    axes.locator_params(axis="y", nbins=4)
    axes.set_title(value_label(frost.M_t, M_t, lang), color=BLUE, y=1)


@drawing(
    "section",
    Text("Разрез: граница промерзания и уровень подземных вод", "Section with the frost line and the water level"),
    "founding-depth",
    size=(9.2, 4.6),
    automatic_layout=False,
)
def section(figure: Figure, solution: Solution, lang: Lang) -> None:
    site = solution.kept(Site)[0]
    has_year = len(site.temperatures) == 12
    axes = figure.add_axes((0.08, 0.03, 0.68 if has_year else 0.9, 0.89))
    frame = _frame(axes, solution, lang)
    key = Text("; голубым — мёрзлая зона", "; frozen zone in blue")
    axes.set_title((frost.SOIL.write(site.soil).capitalised() + key)(lang), y=1, size=12)
    drafting.soil_layer(axes, drafting.rectangle(frame.outside(1), frame.right, 0, frame.bottom), _hatch(site.soil))
    drafting.ground_surface(axes, frame.outside(1), frame.right)
    _draw_frost(axes, solution, frame, lang)
    _draw_building(axes, solution, frame, lang)
    _draw_water(axes, solution, frame, lang)
    if has_year:
        _draw_climate(figure.add_axes((0.78, 0.45, 0.135, 0.47)), site.temperatures, solution["M_t"], lang)
