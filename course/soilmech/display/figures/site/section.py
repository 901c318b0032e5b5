"""A geological section of a site, with the diagrams of R_0 and E."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.text import Annotation

from soilmech.display.drawing import BLUE, GREEN, INK, ORANGE, RED, drawing, label
from soilmech.display.figures.drafting import PLATE, Point, ordinates, soil_layer
from soilmech.display.grids import heading
from soilmech.norms import quantities as q
from soilmech.norms.identification import clay, sand
from soilmech.problems.site.site_element import Element
from soilmech.problems.site.site_logs import Borehole, Logs
from soilmech.steps import Quantity, Solution
from soilmech.text import Lang, Text, format_number

_MARGIN = 0.22
_LONGEST_NAME = 16
_RECONSTRUCTED = Text(
    "Разрез восстановлен по напечатанным мощностям и отметкам", "Reconstructed from the printed thicknesses and levels"
)
_SCHEME = Text(
    "Мощности не заданы: слои показаны без масштаба", "No thicknesses are given: the layers are not to scale"
)


class _Labels:
    """Labels in order of importance. One that would cover another is left out: a layer may be thinner than a line."""

    def __init__(self) -> None:
        self._taken: list[Any] = []

    def put(self, axes: Axes, at: Point, texts: Sequence[str], offset: Point = (0, 0), **style: Any) -> None:
        """Write the first of `texts` that fits."""
        style = {"ha": "center", "va": "center", "fontsize": 11, "bbox": PLATE, "zorder": 5, **style}
        style["annotation_clip"] = False
        for text in texts:
            written: Annotation = axes.annotate(text, at, offset, textcoords="offset points", **style)
            box = written.get_window_extent()
            if box.x0 >= axes.bbox.x0 and box.x1 <= axes.bbox.x1 and not box.count_overlaps(self._taken):
                self._taken.append(box)
                return
            written.remove()


@dataclass(frozen=True)
class _Section:
    """Heights grow upward; x runs from 0 at the first borehole to 1 at the last."""

    holes: Sequence[Borehole]
    xs: Sequence[float]

    def line(self, depths: Sequence[float]) -> list[Point]:
        """Through a depth in each borehole, and level beyond the outer ones."""
        heights = [_height(hole, depth) for hole, depth in zip(self.holes, depths, strict=True)]
        return [(-_MARGIN, heights[0]), *zip(self.xs, heights, strict=True), (1 + _MARGIN, heights[-1])]

    def boundaries(self) -> list[list[Point]]:
        """The ground surface, the bottom of the fill, and the bottom of each element."""
        return [self.line(depths) for depths in zip(*((0.0, *hole.bounds) for hole in self.holes), strict=True)]


@drawing(
    "section",
    Text("Инженерно-геологический разрез с эпюрами R_0 и E", "Geological section with the diagrams of R_0 and E"),
    "site-assessment",
    size=(10, 5.2),
    automatic_layout=False,
)
def site_section(figure: Figure, solution: Solution, lang: Lang) -> None:
    (logs,), elements = solution.kept(Logs), solution.kept(Element)
    holes = logs.boreholes or (Borehole("", tuple(map(float, range(len(elements) + 1))), None),)
    section, labels = _Section(holes, _positions(holes)), _Labels()
    axes = figure.add_axes((0.085, 0.075, 0.6, 0.855))
    lines = section.boundaries()
    top, bottom = max(y for _, y in lines[0]), min(y for _, y in lines[-1])
    axes.set(xlim=(-_MARGIN, 1 + _MARGIN), ylim=(bottom, top + 0.115 * (top - bottom)))
    _draw_layers(axes, labels, lines, elements, solution["bearing_layer"], lang)
    if logs.boreholes:
        _draw_water(axes, labels, section, lang)
        _draw_boreholes(axes, labels, section, lang)
    _mark_axes(axes, section, lang, has_scale=bool(logs.boreholes))
    if logs.is_reconstructed or not logs.boreholes:
        axes.set_title((_RECONSTRUCTED if logs.boreholes else _SCHEME)(lang), fontsize=11, style="italic", y=1)
    for left, quantity, colour in ((0.7, q.R_0, ORANGE), (0.85, q.E, GREEN)):
        diagram = figure.add_axes((left, 0.075, 0.135, 0.855), ylim=axes.get_ylim(), xticks=[], yticks=[])
        _draw_diagram(diagram, labels, holes[-1], elements, quantity, colour, lang)


def _positions(holes: Sequence[Borehole]) -> list[float]:
    distances = [float(index) if hole.distance is None else hole.distance for index, hole in enumerate(holes)]
    length = distances[-1] - distances[0]
    return [(distance - distances[0]) / length if length else 1.0 for distance in distances]


def _height(hole: Borehole, depth: float) -> float:
    return (hole.level or 0.0) - depth


def _draw_layers(
    axes: Axes, labels: _Labels, lines: list[list[Point]], elements: Sequence[Element], bearing: str, lang: Lang
) -> None:
    for element, (upper, lower) in zip([None, *elements], pairwise(lines), strict=True):
        soil_layer(axes, [*upper, *reversed(lower)], _hatch(element) if element else "fill")
        axes.plot(*zip(*upper, strict=True), color=INK, lw=0.9 if element else 2.2)
    # The fill comes last: its label matters least.
    for element, (upper, lower) in zip([*elements, None], [*pairwise(lines[1:]), lines[:2]], strict=True):
        if at := _roomiest_point(upper, lower):
            if element is None:
                labels.put(axes, at, [Text("Насыпной грунт", "Fill")(lang)], fontsize=10)
            else:
                style: dict[str, Any] = {"color": RED, "weight": "bold"} if element.key == bearing else {}
                labels.put(axes, at, _captions(element, element.key == bearing, lang), **style)


def _roomiest_point(upper: list[Point], lower: list[Point]) -> Point | None:
    """The middle of the layer in the bay between boreholes where it has most area."""
    bays = [
        ((right - left) * (a + b - c - d), ((left + right) / 2, (a + b + c + d) / 4))
        for ((left, a), (right, b)), ((_, c), (_, d)) in zip(pairwise(upper), pairwise(lower), strict=True)
    ]
    area, point = max(bays[1:-1] or bays)
    return point if area > 0 else None


def _hatch(element: Element) -> str:
    kinds = {"rock": "rock", "coarse_soil": "coarse", "sand": "sand"}
    other = next((hatch for key, hatch in kinds.items() if key in element.values), "peat")
    return str(element.values.get("soil", other))


def _captions(element: Element, is_bearing: bool, lang: Lang) -> list[str]:
    values, title = element.values, _shortened(element.title(lang))
    if "consistency" in values:
        soil = clay.clay_name(values["soil"], values["consistency"])(lang)
    elif "density" in values:
        soil = f"{sand.SAND.write(values['sand'])(lang)}, {sand.DENSITY.write(values['density'])(lang)}"
    else:
        soil = element.name(lang).partition(",")[0]
    role = Text("несущий слой", "bearing layer")(lang)
    texts = [f"{title} — {role}\n{soil}", f"{title} — {role}"] if is_bearing else [f"{title}: {soil}"]
    return [label(text, lang) for text in (*texts, title)]


def _shortened(name: str) -> str:
    return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"


def _draw_water(axes: Axes, labels: _Labels, section: _Section, lang: Lang) -> None:
    """The line breaks at a dry borehole."""
    depths = [float("nan") if hole.water_depth is None else hole.water_depth for hole in section.holes]
    axes.plot(*zip(*section.line(depths), strict=True), color=BLUE, lw=2.2, ls=(0, (5, 2)), zorder=2.5)
    for hole, x in zip(section.holes, section.xs, strict=True):
        if hole.water_depth is not None and hole.water_depth <= hole.bounds[-1]:
            at = (x, _height(hole, hole.water_depth))
            axes.plot(*at, marker=7, ms=11, color=BLUE, zorder=4)
            value = format_number(hole.water_depth if hole.level is None else at[1], lang, 1)
            text = f"{Text('УПВ', 'GWL')(lang)} {value}"
            side = -1 if x < 1 else 1
            place = {"ha": "right" if side < 0 else "left", "va": "bottom", "fontsize": 10}
            labels.put(axes, at, [text, value], (8 * side, 3), color=BLUE, **place)


def _draw_boreholes(axes: Axes, labels: _Labels, section: _Section, lang: Lang) -> None:
    """Each with its name and level on top, and the depths of the boundaries beside it."""
    for hole, x in zip(section.holes, section.xs, strict=True):
        top = _height(hole, 0)
        axes.plot([x, x], [top, _height(hole, hole.bounds[-1])], color=INK, lw=3, solid_capstyle="butt", zorder=3)
        if hole.name:
            name = f"{Text('Скв.', 'BH')(lang)} {hole.name}" if hole.name.isdigit() else _shortened(hole.name)
            level = "" if hole.level is None else "\n" + format_number(hole.level, lang, 1)
            labels.put(axes, (x, top), [label(name + level, lang)], (0, 4), va="bottom", fontsize=10)
        side = 1 if x < 1 else -1
        for depth in filter(None, dict.fromkeys(hole.bounds)):
            place = {"ha": "left" if side > 0 else "right", "va": "bottom", "fontsize": 10}
            labels.put(axes, (x, _height(hole, depth)), [format_number(depth, lang, 1)], (5 * side, 2), **place)


def _mark_axes(axes: Axes, section: _Section, lang: Lang, *, has_scale: bool) -> None:
    holes = section.holes
    bays = [(left, right) for left, right in pairwise(zip(section.xs, holes, strict=True)) if right[0] - left[0] > 0.14]
    lengths = {
        (x_1 + x_2) / 2: q.l.with_unit(Text.number(float(second.distance - first.distance)))(lang)
        for (x_1, first), (x_2, second) in bays
        if first.distance is not None and second.distance is not None
    }
    axes.set_xticks(list(lengths), list(lengths.values()))
    axes.tick_params(axis="x", length=0)
    axes.spines[["top", "right"]].set_visible(False)
    axes.locator_params(axis="y", nbins=10, steps=[1, 2, 5, 10])
    if not has_scale:
        axes.set_yticks([])
    elif holes[0].level is None:
        depths = [-tick + 0.0 for tick in axes.get_yticks() if axes.get_ylim()[0] <= tick <= 0]
        axes.set_yticks([-depth for depth in depths], [format_number(depth, lang) for depth in depths])
        axes.set_ylabel(Text("Глубина, м", "Depth, m")(lang))
    else:
        axes.set_ylabel(Text("Абсолютная отметка, м", "Elevation, m")(lang))


def _draw_diagram(
    axes: Axes,
    labels: _Labels,
    hole: Borehole,
    elements: Sequence[Element],
    quantity: Quantity,
    colour: str,
    lang: Lang,
) -> None:
    """Along the last borehole, which stands next to it."""
    values = [element.values.get(quantity.key) for element in elements]
    widest = max(filter(None, values), default=1.0)
    axes.set_xlim(0, 1.03 * widest)
    axes.set_title(label(heading(quantity, lang), lang), y=1)
    axes.spines[["top", "right", "bottom"]].set_visible(False)
    heights = [_height(hole, depth) for depth in hole.bounds]
    for value, (top, bottom) in zip(values, pairwise(heights), strict=True):
        if top > bottom:
            ordinates(axes, [top, bottom], [value or 0] * 2, facecolor=colour, alpha=0.55, edgecolor=INK, lw=1.2)
            text = "—" if value is None else format_number(value, lang, quantity.digits)
            labels.put(axes, (0, (top + bottom) / 2), [text], (6, 0), ha="left", fontsize=12, bbox=None)
