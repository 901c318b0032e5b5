"""The site's section to scale, with what the student has chosen so far. It never sees a solution."""

from bisect import bisect
from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise
from typing import Any

from soilmech.display.blocks import Grid
from soilmech.homework.content.project import terms as t
from soilmech.homework.schemes.sketch import AIR, CONCRETE, FILL, INK, LOAD, MUTED, SOILS, WATER, Lines, Point, Sketch
from soilmech.problems.layers import element_title
from soilmech.steps import Quantity, Value, exact
from soilmech.text import Lang, Text

_WIDTH, _LEFT, _RIGHT, _SURFACE = 700, 84, 694, 112
_MOST_PIXELS_A_METRE, _HATCH_STEP, _LINE = 30, 24, 14
# In metres. The stems and the slab are only signs: the project does not design them.
_MARGIN, _SHOWN_OF_LAST, _STEM, _SLAB, _SMALLEST, _WIDEST = 4.5, 2.0, 0.5, 0.4, 0.1, 8.0
_BEARING, _BEARING_INK, _HATCH = "#c9e4c0", "#1b6b2a", "#85734a"

_FILL = Text("Насыпь", "Fill")
_HOLE = Text("Скв. {number}", "BH {number}")
_METRES = Text("{symbol} = {value} м", "{symbol} = {value} m")
_KEY = (
    Text("Размеры и глубины — в метрах; синим — уровень воды.", "Sizes and depths are in metres; water is in blue."),
    Text("Точки — песок, штрихи — глинистый грунт.", "Dots are sand, and strokes are clayey soil."),
)
_NOT_DRAWN = Text("Нельзя изобразить на разрезе: {values}.", "Cannot be drawn on the section: {values}.")
_CHOICES = {"d": "d", "b_wall": "b", "b_column": "b", "l_column": "l"}


def logs(given: Mapping[str, Any], lang: Lang) -> Grid:
    holes, bottom = given["boreholes"], Text("Подошва {layer}", "Bottom of {layer}")
    names = [
        Text("Расстояние от скважины 1", "Distance from borehole 1"),
        *(bottom.format(layer=layer) for layer in (Text("насыпи", "the fill"), *map(element_title, t.ELEMENTS[:-1]))),
        Text("Забой, в {layer}", "End of the borehole, in {layer}").format(layer=element_title(t.ELEMENTS[-1])),
        Text("Уровень воды d_w", "Water level d_w"),
    ]
    columns = [[hole["distance"], *bottoms(hole), hole["water_depth"]] for hole in holes]
    rows = [[name, *(Text.number(value, 1) for value in row)] for name, *row in zip(names, *columns, strict=True)]
    header = [Text("Скважина", "Borehole")(lang), *map(str, range(1, len(holes) + 1))]
    caption = Text("Колонки скважин: глубины от поверхности, м", "Borehole logs: depths below the surface, m")
    return Grid(caption(lang), header, [[cell(lang) for cell in row] for row in rows])


def without_footings(given: Mapping[str, Any], lang: Lang) -> str:
    return draw(given, {}, lang).svg()


def draw(given: Mapping[str, Any], answers: Mapping[str, Value], lang: Lang) -> Sketch:
    """A practice variant gives the earlier stages' choices among its data."""
    return _Section(given, {**given, **answers}, lang).sketch


def bottoms(hole: Mapping[str, Any]) -> list[float]:
    return [exact(depth) for depth in accumulate(hole["h"], initial=hole["fill"])]


def _metres(symbol: str, value: float) -> Text:
    return _METRES.format(symbol=symbol, value=float(value))


class _Section:
    def __init__(self, given: Mapping[str, Any], chosen: Mapping[str, Any], lang: Lang) -> None:
        self.sketch, self._given, self._holes = Sketch(lang, _WIDTH), given, given["boreholes"]
        length = self._holes[-1]["distance"]
        self._scale = min(_MOST_PIXELS_A_METRE, (_RIGHT - _LEFT) / (length + 2 * _MARGIN))
        first = (_LEFT + _RIGHT - length * self._scale) / 2
        self._axes = [first + hole["distance"] * self._scale for hole in self._holes]
        self._deepest = max(bottoms(hole)[-2] for hole in self._holes) + _SHOWN_OF_LAST
        self._floor = given.get("basement_depth", 0.0)
        self._chosen = {key: float(chosen[key]) for key in _CHOICES if key in chosen}
        self._drawn = {
            key: value
            for key, value in self._chosen.items()
            if _SMALLEST <= value <= (self._deepest - 1 if key == "d" else _WIDEST)
        }
        self._ground(chosen.get("bearing_layer"))
        self._building()
        for number in range(len(self._holes)):
            self._borehole(number)
        self._legend()

    def _y(self, depth: float) -> float:
        return _SURFACE + depth * self._scale

    def _across(self, depths: Sequence[float]) -> list[Point]:
        """A boundary through the boreholes, level beyond them."""
        ys = map(self._y, (depths[0], *depths, depths[-1]))
        return list(zip((_LEFT, *self._axes, _RIGHT), ys, strict=True))

    def _ground(self, bearing: str | None) -> None:
        sketch, columns = self.sketch, ([0.0, *bottoms(hole)[:-1], self._deepest] for hole in self._holes)
        bounds = [self._across(depths) for depths in zip(*columns, strict=True)]
        for index, (key, (top, bottom)) in enumerate(zip(("fill", *t.ELEMENTS), pairwise(bounds), strict=True)):
            colour = _BEARING if key == bearing else SOILS[index % 2] if index else FILL
            sketch.shape(colour, *top, *reversed(bottom), edged=False)
            middle = (top[0][1] + bottom[0][1]) / 2
            if key == bearing:
                sketch.label(_LEFT - 6, middle - 6, element_title(key), "end", _BEARING_INK)
                sketch.label(_LEFT - 6, middle + 8, Text("несущий", "bearing"), "end", _BEARING_INK)
            else:
                sketch.label(_LEFT - 6, middle - 4 * (not index), element_title(key) if index else _FILL, "end")
            if index:
                self._hatch(top, bottom, is_sand="grading" in self._given["elements"][index - 1])
        if self._floor:
            wall, column, floor = *self._axes[:2], self._y(self._floor)
            end = min(2 * column - wall, _RIGHT)
            sketch.box(wall, _SURFACE, end, floor, AIR)
            sketch.box(wall, floor, end, self._y(self._floor + self._given.get("floor_thickness", 0.15)), CONCRETE)
            sketch.line((wall, floor), (end, floor), *[(end, _SURFACE)] * (end < _RIGHT))
        for bound in bounds[:-1]:
            sketch.line(*bound, colour=MUTED, width=0.8)
        sketch.line(*bounds[0], width=1.5)
        water = self._across([hole["water_depth"] for hole in self._holes])
        sketch.line(*water, colour=WATER, width=1.5, dashed=True)

    def _hatch(self, top: Sequence[Point], bottom: Sequence[Point], *, is_sand: bool) -> None:
        run, rise = (2, 0) if is_sand else (6, 6)
        rows = max(1, round((bottom[0][1] - top[0][1]) / _HATCH_STEP))
        marks = [
            [(x, y + rise / 2), (x + run, y - rise / 2)]
            for row in range(rows)
            for x in range(_LEFT + 6 + row % 2 * _HATCH_STEP, _RIGHT - 8, 2 * _HATCH_STEP)
            for high, low in [(_height_at(top, x), _height_at(bottom, x))]
            for y in [high + (low - high) * (row + 0.5) / rows]
        ]
        self.sketch.parts.append(Lines(marks, _HATCH, 2 if is_sand else 0.8))

    def _building(self) -> None:
        sketch, (wall, column) = self.sketch, self._axes[:2]
        if self._floor:
            where = wall + 0.58 * (column - wall)
            sketch.height(where, _SURFACE, self._y(self._floor), Text.number(self._floor))
            sketch.label(where, _SURFACE - 10, Text("подвал", "basement"))
        if d := self._drawn.get("d"):
            sketch.line((wall, self._y(d)), (column, self._y(d)), width=0.8, dashed=True)
            sketch.height(wall + 0.36 * (column - wall), _SURFACE, self._y(d), Text.number(d))
        self._support(0, t.WALL, (t.N_wall, t.M_wall))
        self._support(1, t.COLUMN, (t.N_column, t.M_column, t.Q_column))

    def _side(self, hole: int) -> float:
        """Of the footing at a borehole, in the plane of the moment; 0 if there is none to draw."""
        return self._drawn.get(("b_wall", "l_column", "")[hole], 0.0) if "d" in self._drawn else 0.0

    def _support(self, hole: int, name: Text, loads: Sequence[Quantity]) -> None:
        sketch, x, stem = self.sketch, self._axes[hole], _STEM * self._scale
        sketch.box(x - stem / 2, _SURFACE - 44, x + stem / 2, self._y(self._floor), CONCRETE, edged=True)
        sketch.arrow((x, _SURFACE - 82), (x, _SURFACE - 45))
        sketch.label(x, _SURFACE - 98, name)
        for row, load in enumerate(loads):
            words: Text | str = load.symbol
            if load.key in self._given:
                words = Text.same(f"{load.symbol} = ") + load.with_unit(Text.number(self._given[load.key]))
            sketch.label(x + stem / 2 + 6, _SURFACE - 74 + 19 * row, words, "start", LOAD)
        if side := self._side(hole):
            base, width = self._y(self._drawn["d"]), side * self._scale
            top = min(self._y(self._floor if hole else 0), base - 2)
            sketch.footing(x, top, base, (width, min(_SLAB * self._scale, base - top)), min(stem * (1 + hole), width))

    def _borehole(self, number: int) -> None:
        sketch, x, hole, end = self.sketch, self._axes[number], self._holes[number], self._y(self._deepest)
        half, base = self._side(number) * self._scale / 2, self._y(self._drawn.get("d", 0.0))
        start = base + 28 if half else self._y(self._floor if number < 2 else 0)
        # The last element is cut short, so the line is broken.
        kink = [(x, end - 16), (x + 6, end - 12), (x - 6, end - 6), (x, end - 2), (x, end + 8)]
        sketch.line((x, min(start, end - 16)), *kink, width=1.5)
        if half:
            sketch.width_below(
                base + 8, x - half, x + half, Text.same(f"{'bl'[number]} = ") + Text.number(self._side(number))
            )
        *upper, last = bottoms(hole)
        outwards = 1 if number else -1
        marks = [(depth, outwards, INK) for depth in upper] + [(hole["water_depth"], -outwards, WATER)]
        taken = dict.fromkeys((1, -1), _SURFACE - 8.0)
        for depth, side, colour in marks:
            y = self._y(depth)
            clear = max(half, 30 if half else 8) if y < base + 44 or y < self._y(self._floor) + 16 else 0
            is_crossed = 0 < y - self._y(hole["water_depth"]) < 20
            taken[side] = y + 9 if is_crossed or y - 8 < taken[side] + _LINE else y - 8
            anchor = "start" if side > 0 else "end"
            sketch.label(x + side * (clear + 6), taken[side], Text.number(depth, 1), anchor, colour)
        sketch.label(x + 6, end + 10, Text.number(last, 1), "start")
        sketch.label(x - 6, end + 10, _HOLE.format(number=number + 1), "end")
        if number:
            distance = exact(hole["distance"] - self._holes[number - 1]["distance"])
            sketch.width_below(end + 28, self._axes[number - 1], x, Text.number(distance))

    def _legend(self) -> None:
        def listed(keys: Sequence[str], of: Mapping[str, float]) -> Text:
            return Text.join("; ", (_metres(_CHOICES[key], of[key]) for key in keys if key in of))

        groups = (
            (Text("Глубина заложения", "Founding depth"), ["d"]),
            (t.WALL, ["b_wall"]),
            (t.COLUMN, ["b_column", "l_column"]),
        )
        told = [name + Text.same(": ") + own for name, keys in groups if (own := listed(keys, self._chosen)).en]
        if told:
            self.sketch.label(_WIDTH / 2, self.sketch.bottom + 14, Text.join(".  ", told))
        if (absurd := listed([key for key in _CHOICES if key not in self._drawn], self._chosen)).en:
            self.sketch.label(_WIDTH / 2, self.sketch.bottom + 10, _NOT_DRAWN.format(values=absurd), colour=LOAD)
        for line in _KEY:
            self.sketch.label(_WIDTH / 2, self.sketch.bottom + 10, line, colour=MUTED)


def _height_at(boundary: Sequence[Point], x: float) -> float:
    after = bisect(boundary, (x, 0.0))
    (left, start), (right, end) = boundary[after - 1], boundary[after]
    return start + (end - start) * (x - left) / (right - left)
