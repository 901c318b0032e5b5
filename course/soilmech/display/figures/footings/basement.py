"""The scheme of a basement wall, and how the limit on d_b changes the width it needs."""

import math
from itertools import accumulate, pairwise

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Polygon

from soilmech.display.drawing import BLUE, GREY, INK, RED, WATER, drawing, label, value_label
from soilmech.display.figures import drafting
from soilmech.display.figures.footings import footing_parts as parts
from soilmech.norms import quantities as q
from soilmech.norms.footings import resistance as r
from soilmech.steps import Solution
from soilmech.text import Lang, Text


@drawing(
    "wall",
    Text("Схема стены подвала и давление под подошвой", "The basement wall and the pressure under its base"),
    "basement-footing",
    size=(10.4, 5),
    automatic_layout=False,
)
def wall(figure: Figure, solution: Solution, lang: Lang) -> None:
    _draw_wall(figure.add_axes((0.01, 0.01, 0.49, 0.98)), solution, lang)
    parts.draw_base_pressure(figure.add_axes((0.59, 0.33, 0.39, 0.59)), solution, lang)


@drawing(
    "sizing",
    Text("Давления и сопротивление при разной ширине", "Pressures and resistance against the width"),
    "basement-footing",
    size=(9.4, 4.5),
    automatic_layout=False,
)
def sizing(figure: Figure, solution: Solution, lang: Lang) -> None:
    axes = figure.add_axes((0.1, 0.13, 0.57, 0.78))
    parts.draw_sizing(axes, solution, lang)
    depth, inputs = solution["basement_depth"], solution.steps["R"].inputs
    if depth > solution["d_b"]:
        widths = axes.get_xlim()
        unlimited = [r.BASEMENT_RESISTANCE(**{**inputs, "b": b, "d_b": depth}) for b in widths]
        name = Text("R при d_b = {depth} м\n(норма запрещает)", "R with d_b = {depth} m\n(against the norm)")
        axes.plot(widths, unlimited, ":", color=GREY, lw=2.5, label=label(name.format(depth=depth), lang))
    axes.legend(loc="center left", bbox_to_anchor=(1.01, 0.5), frameon=False)


def _draw_wall(axes: Axes, solution: Solution, lang: Lang) -> None:
    """The soil is on the left and the basement on the right."""
    b, d, floor = solution["b"], solution["d"], solution["basement_depth"]
    extent = max(solution["L"], 1.5 * b)
    line = parts.frame(axes, 1.45 * extent, min(d - solution["L"], -0.2 * extent) - 0.1 * extent, d + 0.19 * extent)
    (left, right), (bottom, _) = axes.get_xlim(), axes.get_ylim()
    levels = [0, *accumulate(solution.steps["d"].inputs["h"])]
    for top, foot in pairwise(levels):
        drafting.soil_layer(axes, drafting.rectangle(left, 0, top, foot), "fill")
        axes.plot([left, 0], [foot, foot], color=INK, lw=0.9, zorder=1)
    ground = [(left, d), (0, d), (0, floor), (right, floor), (right, bottom), (left, bottom)]
    drafting.soil_layer(axes, ground, parts.bearing_soil(solution))
    drafting.ground_surface(axes, left, 0)
    drafting.ground_surface(axes, 0, right, floor)
    _, stem = parts.draw_footing(axes, solution, b, line, -0.9 * line)
    drafting.concrete(axes, drafting.rectangle(stem / 2, right, -0.9 * line, -0.3 * line))
    offset = parts.given_or_zero(solution, "e_0")
    drafting.load_arrow(axes, (offset, -3 * line), (offset, -0.9 * line), parts.stated(solution, "N", lang))
    parts.dimension_base(axes, b, d, line, parts.stated(solution, "b", lang))
    _draw_earth_pressure(axes, solution, -max(stem, b) / 2 - 0.4 * line, line, lang)
    at = left + 1.5 * line
    drafting.extension_line(axes, (at - 0.3 * line, d), (-b / 2, d))
    drafting.dimension(axes, (at, 0), (at, d), parts.stated(solution, "d", lang), "left")
    _dimension_basement(axes, solution, b / 2, right, line, lang)


def _draw_earth_pressure(axes: Axes, solution: Solution, face: float, line: float, lang: Lang) -> None:
    """A triangle that starts at the top of the layer standing for the surface load."""
    d, L = solution["d"], solution["L"]
    width = min(4.5 * line, line * (1 + solution["p_earth"] / 10))
    if d < L:
        layer = drafting.rectangle(axes.get_xlim()[0], -solution["wall_width"] / 2, d - L, 0)
        axes.add_artist(Polygon(layer, fill=False, edgecolor=INK, ls="--", lw=1))
        drafting.caption(
            axes, (layer[0][0], d - L), parts.stated(solution, "surcharge_height", lang), "above", ha="left"
        )
    triangle = [(face, d - L), (face, d), (face - width, d)]
    axes.add_artist(Polygon(triangle, facecolor=WATER, edgecolor=BLUE, lw=1.5, zorder=2.5))
    for share in (0.5, 0.7, 0.9):
        level = d - L * (1 - share)
        drafting.load_arrow(axes, (face - width * share, level), (face, level), colour=BLUE)
    text = parts.stated(solution, "p_earth", lang)
    drafting.caption(
        axes, (max(face - 1.2 * line, axes.get_xlim()[0] + 6 * line), d), text, "below", ha="right", color=BLUE
    )


def _dimension_basement(axes: Axes, solution: Solution, edge: float, right: float, line: float, lang: Lang) -> None:
    """The true depth of the basement beside the part of it that counts."""
    floor, d_b, d = solution["basement_depth"], solution["d_b"], solution["d"]
    near, far = right - 4.2 * line, right - 1.6 * line
    drafting.extension_line(axes, (min(edge, near), 0), (right, 0))
    drafting.dimension(axes, (far, 0), (far, floor), parts.stated(solution, "basement_depth", lang), "right")
    drafting.dimension(axes, (near, 0), (near, d_b), "", color=RED)
    drafting.caption(
        axes, (near, max(d_b / 2, 2.3 * line)), value_label(r.d_b, d_b, lang), "left", color=RED, rotation=90
    )
    drafting.extension_line(axes, (edge, d), (far + 0.3 * line, d))
    drafting.dimension(axes, (far, floor), (far, d), "")
    # Under a floor heavier than soil, d_1 is more than the height that is drawn.
    d_1 = solution.steps["R"].inputs["d_1"]
    name = value_label(r.d_1, d_1, lang) if math.isclose(d_1, d - floor) else q.d.write(d - floor)(lang)
    drafting.caption(axes, (right, d), name, "below", 6, ha="right")
