"""A few drawing tools that write SVG. A browser's Python has no matplotlib."""

import math
from collections.abc import Callable, Mapping
from functools import cache
from html import escape
from typing import Any, TypeAlias

from soilmech.display.notation import SUBSCRIPTED
from soilmech.text import Lang, Text

Scheme: TypeAlias = Callable[[Mapping[str, Any], Lang], str]
"""An SVG document for the data that the student is told."""
Point: TypeAlias = tuple[float, float]

WIDTH = 520
INK, LOAD, WATER = "#222", "#b3261e", "#1565c0"
CONCRETE, AIR, FILL, WEAK = "#c4c8cd", "#fff", "#f5e9cf", "#cfdccb"
SOILS = ("#eadcbb", "#d9c59c")
_NOT_TO_SCALE = Text("Схема не в масштабе", "Not to scale")


class Sketch:
    """Pixels, with y running down."""

    def __init__(self, lang: Lang) -> None:
        self._lang, self._parts, self._bottom = lang, list[str](), 0.0

    def box(self, left: float, top: float, right: float, bottom: float, fill: str, *, edged: bool = False) -> None:
        self.shape(fill, (left, top), (right, top), (right, bottom), (left, bottom), edged=edged)

    def shape(self, fill: str, *points: Point, edged: bool = True) -> None:
        self._parts.append(f'<path d="{self._path(points)}Z" fill="{fill}"{f" stroke={INK!r}" * edged}/>')

    def line(self, *points: Point, colour: str = INK, width: float = 1, dashed: bool = False) -> None:
        dashes = ' stroke-dasharray="6 4"' * dashed
        self._parts.append(f'<path d="{self._path(points)}" stroke="{colour}" stroke-width="{width}"{dashes}/>')

    def arrow(self, start: Point, end: Point, colour: str = LOAD, width: float = 2) -> None:
        self.line(start, end, colour=colour, width=width)
        self.head(start, end, colour, 5 + 2 * width)

    def head(self, start: Point, end: Point, colour: str, size: float) -> None:
        angle = math.atan2(start[1] - end[1], start[0] - end[0])
        barbs = ((end[0] + size * math.cos(one), end[1] + size * math.sin(one)) for one in (angle - 0.35, angle + 0.35))
        self.shape(colour, end, *barbs, edged=False)

    def label(self, x: float, y: float, text: Text | str, anchor: str = "middle", colour: str = INK) -> None:
        """`y` is the middle of the line. A plain string is symbols, and is set in italics."""
        words = escape(text if isinstance(text, str) else text(self._lang))
        words = SUBSCRIPTED.sub(r'\1<tspan dy="4" font-size="12">\2</tspan><tspan dy="-4">&#8202;</tspan>', words)
        style = ' font-style="italic" font-size="17"' if isinstance(text, str) else ""
        self._parts.append(
            f'<text x="{x:g}" y="{y + 5:g}" text-anchor="{anchor}" fill="{colour}"{style}>{words}</text>'
        )
        self._bottom = max(self._bottom, y + 10)

    def height(self, x: float, top: float, bottom: float, symbol: str, *, left: bool = False, to: float = 0) -> None:
        """A vertical dimension. `to` is where its extension lines reach."""
        self._dimension((x, top), (x, bottom))
        for y in (top, bottom):
            self.line((x - 5, y), (x + 5, y), *([(to, y)] if to else []), width=0.6)
        self.label(x - 6 if left else x + 6, (top + bottom) / 2 - 2, symbol, "end" if left else "start")

    def span(self, y: float, left: float, right: float, symbol: str, *, to: float = 0) -> None:
        """A horizontal dimension, named above its line."""
        self._dimension((left, y), (right, y))
        for x in (left, right):
            self.line((x, y - 5), (x, y + 5), *([(x, to)] if to else []), width=0.6)
        self.label((left + right) / 2, y - 12, symbol)

    def water(self, y: float, left: float = 10, right: float = WIDTH - 10) -> None:
        self.line((left, y), (right, y), colour=WATER, dashed=True)
        self.shape(WATER, (right - 12, y), (right - 18, y - 9), (right - 6, y - 9), edged=False)
        self.label(right - 22, y - 10, Text("УПВ", "water"), "end", WATER)

    def footing(self, middle: float, top: float, base: float, slab: Point, stem: float) -> None:
        """`slab` is its width and height."""
        ledge, outer, inner = base - slab[1], slab[0] / 2, stem / 2
        side = [(inner, top), (inner, ledge), (outer, ledge), (outer, base)]
        self.shape(CONCRETE, *((middle + x, y) for x, y in side), *((middle - x, y) for x, y in reversed(side)))

    def svg(self) -> str:
        self.label(WIDTH - 10, self._bottom + 12, _NOT_TO_SCALE, "end", "#6b7480")
        size = f'width="{WIDTH}" height="{self._bottom + 2:g}"'
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {WIDTH} {self._bottom + 2:g}" fill="none" '
            f'font-family="Times New Roman,Liberation Serif,serif" font-size="15"><rect {size} fill="#fff"/>'
            f"{''.join(self._parts)}</svg>"
        )

    def _dimension(self, start: Point, end: Point) -> None:
        self.line(start, end, width=0.8)
        self.head(start, end, INK, 6)
        self.head(end, start, INK, 6)

    def _path(self, points: tuple[Point, ...]) -> str:
        self._bottom = max(self._bottom, *(y for _, y in points))
        return "M" + " ".join(f"{x:.0f},{y:.0f}" for x, y in points)


def scheme(traits: Callable[[Mapping[str, Any]], tuple[Any, ...]] = lambda given: ()) -> Callable[..., Scheme]:
    """Makes a scheme of `paint(sketch, *traits)`. It sees only those traits of the data, and is run once for each."""

    def made(paint: Callable[..., None]) -> Scheme:
        return lambda given, lang: _painted(paint, lang, traits(given))

    return made


@cache
def _painted(paint: Callable[..., None], lang: Lang, traits: tuple[Any, ...]) -> str:
    paint(sketch := Sketch(lang), *traits)
    return sketch.svg()
