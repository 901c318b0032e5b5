"""The schemes by name, and the sheet that they are drawn on."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeAlias

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Polygon

from soilmech.discovery import import_all
from soilmech.display.drawing import CONCRETE, DPI, INK, RED, encode_png, label, prepare_canvas, styled
from soilmech.display.figures import drafting
from soilmech.display.figures.drafting import Point, Side
from soilmech.errors import InputError
from soilmech.steps.spelling import suggestion
from soilmech.text import Lang, Text

WIDTH, HEIGHT = 76, 36
"""A sheet in tenths of an inch. x runs to the right and y down."""
Words: TypeAlias = str | Text
_TYPE_SIZE = 14


@dataclass(frozen=True)
class Sketch:
    axes: Axes
    lang: Lang

    def soil(self, left: float, right: float, top: float, bottom: float, soil: str | None = None) -> None:
        drafting.soil_layer(self.axes, drafting.rectangle(left, right, top, bottom), soil)

    def shape(self, outline: Sequence[Point], colour: str = CONCRETE, **style: Any) -> None:
        look: dict[str, Any] = {"facecolor": colour, "edgecolor": INK, "linewidth": 1.4, "zorder": 2.2, **style}
        self.axes.add_artist(Polygon(outline, **look))

    def box(self, left: float, right: float, top: float, bottom: float, colour: str = CONCRETE, **style: Any) -> None:
        self.shape(drafting.rectangle(left, right, top, bottom), colour, **style)

    def footing(self, x: float, b: float, top: float, base: float, stem: float = 4, slab: float = 2.5) -> None:
        self.shape([(x + dx, y) for dx, y in drafting.footing_outline(b, base, slab, stem, top)])

    def line(self, *points: Point, colour: str = INK, **style: Any) -> None:
        style.setdefault("zorder", 3)
        self.axes.plot(*zip(*points, strict=True), color=colour, **style)

    def text(self, at: Point, words: Words, side: Side = "right", gap: float = 4, **style: Any) -> None:
        drafting.caption(self.axes, at, label(words, self.lang), side, gap, **({"fontsize": _TYPE_SIZE} | style))

    def centred(self, at: Point, words: Words, **style: Any) -> None:
        self.text(at, words, "above", 0, va="center", **style)

    def callout(self, point: Point, at: Point, words: Words, **style: Any) -> None:
        """A name at the end of a thin line from the thing named."""
        self.line(point, at, lw=0.8, marker="o", ms=3, markevery=[0], zorder=4)
        self.text(at, words, "right" if at[0] >= point[0] else "left", **({"fontsize": 12} | style))

    def dimension(self, start: Point, end: Point, words: Words, side: Side = "above", **style: Any) -> None:
        text = label(words, self.lang)
        drafting.dimension(self.axes, start, end, text, side, fontsize=_TYPE_SIZE, rotation=0, **style)

    def carry(self, start: Point, end: Point) -> None:
        drafting.extension_line(self.axes, start, end)

    def force(self, tail: Point, tip: Point, words: Words = "", side: Side = "right", colour: str = RED) -> None:
        drafting.load_arrow(self.axes, tail, tip, colour=colour)
        if words:
            self.text(((tail[0] + tip[0]) / 2, (tail[1] + tip[1]) / 2), words, side, 7, color=colour)

    def water(self, left: float, right: float, level: float) -> None:
        drafting.water_level(self.axes, left, right, level, at=left + 2)


@dataclass(frozen=True)
class Scheme:
    caption: Text
    draw: Callable[[Sketch], None]

    def paint(self, lang: Lang) -> Figure:
        with styled():
            figure = Figure((WIDTH / 10, HEIGHT / 10), DPI)
            canvas = prepare_canvas(figure)
            axes = figure.add_axes((0, 0, 1, 1), xlim=(0, WIDTH), ylim=(HEIGHT, 0))
            axes.set_axis_off()
            self.draw(Sketch(axes, lang))
            canvas.draw()  # type: ignore[no-untyped-call]
        return figure

    def png(self, lang: Lang) -> bytes:
        return _png(self, lang)


_SCHEMES: dict[str, Scheme] = {}


def scheme(caption: Text, *names: str) -> Callable[[Callable[[Sketch], None]], Callable[[Sketch], None]]:
    """Register a scheme under the names of its problems, or a name of its own."""

    def register(draw: Callable[[Sketch], None]) -> Callable[[Sketch], None]:
        _SCHEMES.update(dict.fromkeys(names, Scheme(caption, draw)))
        return draw

    return register


def schemes() -> dict[str, Scheme]:
    import_all("soilmech.display.schemes")
    return _SCHEMES


def find_scheme(name: str) -> Scheme:
    if not isinstance(name, str) or name not in schemes():
        message = Text(
            "Нет схемы «{name}».{hint} Есть: {names}.", "There is no scheme '{name}'.{hint} There are: {names}."
        )
        typed = str(name)[:40]
        raise InputError(
            message.format(name=typed, hint=suggestion(typed, schemes()), names=", ".join(sorted(schemes())))
        )
    return schemes()[name]


@cache
def _png(found: Scheme, lang: Lang) -> bytes:
    return encode_png(found.paint(lang).canvas)
