"""Parts of engineering drawings. Positions are data coordinates, with depth growing downward; marks keep their size."""

import math
from collections.abc import Sequence
from typing import Any, Literal, TypeAlias

from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.markers import MarkerStyle
from matplotlib.patches import Polygon
from matplotlib.path import Path

from soilmech.display.drawing import BLUE, CLAY, CONCRETE, INK, RED, SAND
from soilmech.problems.layers import LAYER_SOIL
from soilmech.text import Lang, Text

Point: TypeAlias = tuple[float, float]
Side: TypeAlias = Literal["left", "right", "above", "below"]

PLATE: dict[str, Any] = {"facecolor": "white", "edgecolor": "none", "alpha": 0.85, "pad": 1}
"""`bbox=PLATE` keeps a label legible over hatching."""

_HATCH_INK = "#9a8a70"
_SOILS = {
    "topsoil": ("#b9c79c", "||"),
    "fill": ("#e9e4da", "x"),
    "coarse": ("#e6dcc8", "o"),
    "sand": (SAND, ".."),
    "sandy_loam": ("#ecd9b4", "/."),
    "loam": ("#e0c4a0", "//"),
    "loess": ("#f1e0b8", "|"),
    "clay": (CLAY, "--"),
    "peat": ("#b5a08c", "++"),
    "weak": ("#c9d6dc", "\\\\"),
    "rock": ("#d5d8dc", "xx"),
}
_ANY_SOIL = ("#f3ead6", "")
_PLACES: dict[Side, tuple[Point, str, str]] = {
    "left": ((-1, 0), "right", "center"),
    "right": ((1, 0), "left", "center"),
    "above": ((0, 1), "center", "bottom"),
    "below": ((0, -1), "center", "top"),
}
_SLASH = MarkerStyle(Path([(-1, -1), (1, 1)]))
_STANDING_ON_ITS_TIP = MarkerStyle(Path([(0, 0), (-0.6, 1), (0.6, 1), (0, 0)], closed=True))


def rectangle(left: float, right: float, top: float, bottom: float) -> list[Point]:
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def soil_style(soil: str | None) -> dict[str, Any]:
    """The colour and hatch of a soil code, for any patch or legend key. An unknown code is soil in general."""
    colour, hatch = _SOILS.get(soil or "", _ANY_SOIL)
    return {"facecolor": colour, "hatch": hatch, "edgecolor": _HATCH_INK, "linewidth": 0.8}


def soil_layer(axes: Axes, outline: Sequence[Point], soil: str | None = None) -> None:
    axes.add_artist(Polygon(outline, zorder=0.5, **soil_style(soil)))


def concrete(axes: Axes, outline: Sequence[Point]) -> None:
    axes.add_artist(Polygon(outline, facecolor=CONCRETE, edgecolor=INK, linewidth=1.5, zorder=2.2))


def ordinates(axes: Axes, depths: Sequence[float], values: Sequence[float], **style: Any) -> None:
    """The area between a diagram and its axis. Unlike `fill_betweenx` it leaves the limits alone, and is quick."""
    outline = [(0, depths[0]), *zip(values, depths, strict=True), (0, depths[-1])]
    axes.add_artist(Polygon(outline, **style))


def rules(axes: Axes, depths: Sequence[float], ends: Sequence[float], **style: Any) -> None:
    """Level lines from x = 0 to their ends, as one artist."""
    points = [point for y, x in zip(depths, ends, strict=True) for point in ((0, y), (x, y), (math.nan, math.nan))]
    axes.add_artist(Line2D(*zip(*points, strict=True), solid_capstyle="butt", **style))


def footing_outline(b: float, d: float, slab_height: float, stem_width: float, top: float = 0.0) -> list[Point]:
    """A slab with its base at depth d, under a wall or pedestal that rises to `top`, centred on x = 0."""
    half = [(stem_width / 2, top), (stem_width / 2, d - slab_height), (b / 2, d - slab_height), (b / 2, d)]
    return [*half, *((-x, y) for x, y in reversed(half))]


def caption(axes: Axes, at: Point, text: str, side: Side = "right", gap: float = 4, **style: Any) -> None:
    """Text on a plate, `gap` points to one side of a point."""
    (dx, dy), ha, va = _PLACES[side]
    look: dict[str, Any] = {"ha": ha, "va": va, "fontsize": 11, "bbox": PLATE, "zorder": 5, **style}
    axes.annotate(text, at, (dx * gap, dy * gap), textcoords="offset points", annotation_clip=False, **look)


def dimension(axes: Axes, start: Point, end: Point, text: str, side: Side = "above", **style: Any) -> None:
    """A dimension line with oblique ticks. Text to the left or right runs along it, unless `rotation=0`."""
    xs, ys = zip(start, end, strict=True)
    axes.plot(xs, ys, color=style.get("color", INK), lw=0.9, marker=_SLASH, ms=7, mew=1.4, zorder=4, clip_on=False)
    style.setdefault("rotation", 90 if side in ("left", "right") else 0)
    caption(axes, (sum(xs) / 2, sum(ys) / 2), text, side, **style)


def extension_line(axes: Axes, start: Point, end: Point) -> None:
    """The thin line that carries an edge out to its dimension line."""
    axes.plot(*zip(start, end, strict=True), color=INK, lw=0.6, zorder=3)


def ground_surface(axes: Axes, left: float, right: float, level: float = 0.0) -> None:
    axes.plot([left, right], [level, level], color=INK, lw=2.2, solid_capstyle="butt", zorder=2.1)


def level_mark(axes: Axes, at: Point, text: str = "", colour: str = INK, side: Side = "right") -> None:
    """A triangle standing on a level, with its name beside it."""
    axes.plot(*at, marker=_STANDING_ON_ITS_TIP, ms=18, color=colour, zorder=4, clip_on=False)
    if text:
        place: dict[str, Any] = {"ha": _PLACES[side][1], "va": "bottom", "fontsize": 11, "bbox": PLATE}
        offset = (8 if side == "right" else -8, 3)
        axes.annotate(text, at, offset, textcoords="offset points", color=colour, zorder=5, **place)


def water_level(axes: Axes, left: float, right: float, level: float, text: str = "", at: float | None = None) -> None:
    """A dashed line, marked at x = `at` or near its left end."""
    axes.plot([left, right], [level, level], color=BLUE, lw=1.6, ls=(0, (6, 3)), zorder=2)
    level_mark(axes, (left + 0.05 * (right - left) if at is None else at, level), text, BLUE)


def load_arrow(axes: Axes, tail: Point, tip: Point, text: str = "", side: Side = "right", colour: str = RED) -> None:
    """A force, with its name beside the middle of the arrow."""
    arrow = {"arrowstyle": "-|>", "color": colour, "lw": 2.2, "shrinkA": 0, "shrinkB": 0, "mutation_scale": 16}
    axes.annotate("", tip, tail, arrowprops=arrow, annotation_clip=False, zorder=4)
    if text:
        caption(axes, ((tail[0] + tip[0]) / 2, (tail[1] + tip[1]) / 2), text, side, 7, color=colour)


def depth_axis(axes: Axes, bottom: float, lang: Lang, top: float = 0.0) -> float:
    """Depth runs down the left side. A negative `top` leaves room above the ground, without ticks.

    Returns the depth at the bottom edge, which is greater where a panel holds the axes still.
    """
    axes.set(ylim=(bottom, top), ylabel=Text("Глубина, м", "Depth, m")(lang))
    bottom = axes.get_ylim()[0]
    axes.locator_params(axis="y", nbins=7, steps=[1, 2, 5, 10])
    axes.set_yticks([tick for tick in axes.get_yticks() if max(top, 0) <= tick <= bottom])
    return bottom


def one_scale(axes: Axes, anchor: float = 0.5) -> float:
    """Widen the limits until a unit is as long across as up, so that angles are true. Returns the units in an inch.

    The point at the share `anchor` of each axis stays where it is.
    """
    figure = axes.get_figure(root=True)
    assert figure is not None
    limits, inches = (axes.get_xlim(), axes.get_ylim()), axes.get_position().size * figure.get_size_inches()
    scale = float(max(abs(last - first) / length for (first, last), length in zip(limits, inches, strict=True)))
    for (first, last), length, name in zip(limits, inches, ("xlim", "ylim"), strict=True):
        spare = math.copysign(scale * length, last - first) - (last - first)
        if abs(spare) > 1e-9 * scale:
            axes.set(**{name: (first - anchor * spare, last + (1 - anchor) * spare)})
    return scale


def soil_name(soil: str | None, lang: Lang) -> str:
    return LAYER_SOIL.write(soil)(lang) if soil and soil in LAYER_SOIL.terms else ""
