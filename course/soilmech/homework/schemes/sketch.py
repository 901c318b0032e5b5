"""A few drawing tools that write SVG. A browser's Python has no matplotlib."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from html import escape
from typing import Any, TypeAlias

from soilmech.display.notation import SUBSCRIPTED
from soilmech.steps import Value
from soilmech.text import Lang, Text

Scheme: TypeAlias = Callable[[Mapping[str, Any], Lang], str]
"""An SVG document for the data that the student is told."""
Picture: TypeAlias = Callable[[Mapping[str, Any], Mapping[str, Value], Lang], "Sketch"]
"""Draws those data with the student's readable answers, which may be absurd."""
Point: TypeAlias = tuple[float, float]

WIDTH = 520
FONT, SYMBOL_FONT, SMALL_FONT, DROP, DASH, GAP = 15, 17, 12, 4, 6, 4
INK, LOAD, WATER, MUTED = "#222", "#b3261e", "#1565c0", "#6b7480"
CONCRETE, AIR, FILL, WEAK = "#c4c8cd", "#fff", "#f5e9cf", "#cfdccb"
SOILS = ("#eadcbb", "#d9c59c")
_NOT_TO_SCALE = Text("Схема не в масштабе", "Not to scale")


@dataclass(frozen=True)
class Shape:
    points: Sequence[Point]
    fill: str
    is_edged: bool


@dataclass(frozen=True)
class Lines:
    runs: Sequence[Sequence[Point]]
    colour: str
    width: float
    is_dashed: bool = False


@dataclass(frozen=True)
class Label:
    start: Point
    """On the baseline."""
    words: str
    anchor: str
    colour: str
    is_symbol: bool


class Sketch:
    """Pixels, with y running down. All is drawn with three kinds of `parts`, so another format needs only those."""

    def __init__(self, lang: Lang, width: int = WIDTH) -> None:
        self._lang, self.width, self.bottom = lang, width, 0.0
        self.parts: list[Shape | Lines | Label] = []

    def box(self, left: float, top: float, right: float, bottom: float, fill: str, *, edged: bool = False) -> None:
        self.shape(fill, (left, top), (right, top), (right, bottom), (left, bottom), edged=edged)

    def shape(self, fill: str, *points: Point, edged: bool = True) -> None:
        self._add(Shape(points, fill, edged), points)

    def line(self, *points: Point, colour: str = INK, width: float = 1, dashed: bool = False) -> None:
        self._add(Lines([points], colour, width, dashed), points)

    def arrow(self, start: Point, end: Point, colour: str = LOAD, width: float = 2) -> None:
        self.line(start, end, colour=colour, width=width)
        self.head(start, end, colour, 5 + 2 * width)

    def head(self, start: Point, end: Point, colour: str, size: float) -> None:
        angle = math.atan2(start[1] - end[1], start[0] - end[0])
        barbs = ((end[0] + size * math.cos(one), end[1] + size * math.sin(one)) for one in (angle - 0.35, angle + 0.35))
        self.shape(colour, end, *barbs, edged=False)

    def label(self, x: float, y: float, text: Text | str, anchor: str = "middle", colour: str = INK) -> None:
        """`y` is the middle of the line. A plain string is symbols, and is set in italics."""
        words = text if isinstance(text, str) else text(self._lang)
        self._add(Label((x, y + 5), words, anchor, colour, isinstance(text, str)), [(x, y + 10)])

    def height(
        self, x: float, top: float, bottom: float, symbol: Text | str, *, left: bool = False, to: float = 0
    ) -> None:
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

    def width_below(self, y: float, left: float, right: float, size: Text) -> None:
        """A horizontal dimension, with its size under the line."""
        self._dimension((left, y), (right, y))
        self.label((left + right) / 2, y + 10, size)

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
        size = f'width="{self.width}" height="{self.bottom + 2:g}"'
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {self.width} {self.bottom + 2:g}" '
            f'fill="none" font-family="Times New Roman,Liberation Serif,serif" font-size="{FONT}">'
            f'<rect {size} fill="#fff"/>{"".join(map(_element, self.parts))}</svg>'
        )

    def _dimension(self, start: Point, end: Point) -> None:
        self.line(start, end, width=0.8)
        self.head(start, end, INK, 6)
        self.head(end, start, INK, 6)

    def _add(self, part: Shape | Lines | Label, reach: Sequence[Point]) -> None:
        self.parts.append(part)
        self.bottom = max(self.bottom, *(y for _, y in reach))


def _element(part: Shape | Lines | Label) -> str:
    match part:
        case Shape(points, fill, is_edged):
            return f'<path d="{_path(points)}Z" fill="{fill}"{f" stroke={INK!r}" * is_edged}/>'
        case Lines(runs, colour, width, is_dashed):
            dashes = f' stroke-dasharray="{DASH} {GAP}"' * is_dashed
            return f'<path d="{"".join(map(_path, runs))}" stroke="{colour}" stroke-width="{width}"{dashes}/>'
        case Label((x, y), words, anchor, colour, is_symbol):
            lowered = rf'\1<tspan dy="{DROP}" font-size="{SMALL_FONT}">\2</tspan><tspan dy="-{DROP}">&#8202;</tspan>'
            style = f' font-style="italic" font-size="{SYMBOL_FONT}"' * is_symbol
            content = SUBSCRIPTED.sub(lowered, escape(words))
            return f'<text x="{x:g}" y="{y:g}" text-anchor="{anchor}" fill="{colour}"{style}>{content}</text>'


def _path(points: Sequence[Point]) -> str:
    return "M" + " ".join(f"{x:.0f},{y:.0f}" for x, y in points)


def scheme(traits: Callable[[Mapping[str, Any]], tuple[Any, ...]] = lambda given: ()) -> Callable[..., Scheme]:
    """Makes a scheme of `paint(sketch, *traits)`. It sees only those traits of the data, and is run once for each."""

    def made(paint: Callable[..., None]) -> Scheme:
        return lambda given, lang: _painted(paint, lang, traits(given))

    return made


@cache
def _painted(paint: Callable[..., None], lang: Lang, traits: tuple[Any, ...]) -> str:
    paint(sketch := Sketch(lang), *traits)
    sketch.label(WIDTH - 10, sketch.bottom + 12, _NOT_TO_SCALE, "end", MUTED)
    return sketch.svg()
