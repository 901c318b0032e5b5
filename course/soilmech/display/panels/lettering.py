"""Text for figures that are redrawn at every move. matplotlib spends half of a picture's time on it, Pillow little."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.font_manager import FontProperties, findfont
from PIL import Image, ImageDraw, ImageFont

Colour = tuple[float, float, float, float]

_SUBSCRIPT = re.compile(r"\$_\{([^{}$\\]*)\}\$")
# In ems, as matplotlib sets DejaVu Sans.
_ASCENT, _DESCENT, _LEADING = 0.76, 0.24, 1.2
_SUBSCRIPT_SIZE, _SUBSCRIPT_DROP = 0.7, 0.2
_MARGIN_PX = 4
"""Around the lines, for accents, tails and a plate."""


@dataclass(frozen=True)
class Face:
    file: str
    size_px: float


@dataclass(frozen=True)
class Lettering:
    """A picture of some lines, which take `width` × `height` pixels inside its margin."""

    pixels: Any
    width: float
    height: float
    baseline: float
    """Of the last line, above the bottom of the lines."""

    def draw(self, renderer: Any, gc: Any, left: float, bottom: float, *, upright: bool = False) -> None:
        pixels = np.rot90(self.pixels) if upright else self.pixels
        renderer.draw_image(gc, round(left) - _MARGIN_PX, round(bottom) - _MARGIN_PX, pixels[::-1])


def can_letter(text: str) -> bool:
    """Any mathematics but subscripts is left to matplotlib."""
    return "$" not in _SUBSCRIPT.sub("", text)


def face_of(font: FontProperties, dpi: float) -> Face:
    return Face(str(findfont(font)), font.get_size_in_points() * dpi / 72)


@lru_cache(maxsize=512)
def letter(
    text: str, face: Face, colour: Colour, align: float = 0, plate: tuple[Colour, float] | None = None
) -> Lettering:
    """`align` is 0 for lines flush left and 1 for flush right. A plate is a colour and a padding in pixels."""
    lines, em = text.split("\n"), face.size_px
    widths = [_width(line, face) for line in lines]
    gap = (_LEADING - 1) * em / 2 * (len(lines) > 1)
    width, height = max(widths), len(lines) * (em + 2 * gap)
    mask = Image.new("L", (math.ceil(width) + 2 * _MARGIN_PX, round(height) + 2 * _MARGIN_PX))
    pen = ImageDraw.Draw(mask)
    for index, line in enumerate(lines):
        x = _MARGIN_PX + align * (width - widths[index])
        y = _MARGIN_PX + gap + (_ASCENT + index * _LEADING) * em
        for run, font, drop in _runs(line, face):
            pen.text((x, round(y + drop)), run, 255, font, anchor="ls")
            x += _length(run, font)
    picture = Image.new("RGBA", mask.size, _levels(colour))
    picture.putalpha(mask if colour[3] == 1 else mask.point(lambda level: level * colour[3]))
    if plate:
        backing, inset = Image.new("RGBA", mask.size), max(0, _MARGIN_PX - round(plate[1]))
        backing.paste(_levels(plate[0]), (inset, inset, mask.width - inset, mask.height - inset))
        picture = Image.alpha_composite(backing, picture)
    return Lettering(np.asarray(picture), width, height, gap + _DESCENT * em)


class LetteringRenderer(RendererAgg):
    """For the text that matplotlib still places: ticks, titles and legends."""

    def draw_text(
        self, gc: Any, x: float, y: float, s: str, prop: Any, angle: float, ismath: Any = False, mtext: Any = None
    ) -> None:
        if not can_letter(s) or angle not in (0, 90):
            super().draw_text(gc, x, y, s, prop, angle, ismath, mtext)  # type: ignore[no-untyped-call]
            return
        lettering, y = letter(s, face_of(prop, self.dpi), tuple(gc.get_rgb())), self.height - y
        corner = (x + lettering.baseline - lettering.height, y) if angle else (x, y - lettering.baseline)
        lettering.draw(self, gc, *corner, upright=bool(angle))

    def get_text_width_height_descent(self, s: str, prop: Any, ismath: Any) -> Any:
        if not can_letter(s):
            return super().get_text_width_height_descent(s, prop, ismath)  # type: ignore[no-untyped-call]
        face = face_of(prop, self.dpi)
        return _width(s, face), face.size_px, _DESCENT * face.size_px


class LetteringCanvas(FigureCanvasAgg):
    def get_renderer(self) -> RendererAgg:
        size = self.get_width_height(physical=True)
        if not hasattr(self, "renderer") or size != (self.renderer.width, self.renderer.height):
            self.renderer: RendererAgg = LetteringRenderer(*size, self.figure.dpi)  # type: ignore[no-untyped-call]
        return self.renderer


def _runs(line: str, face: Face) -> Iterator[tuple[str, ImageFont.FreeTypeFont, float]]:
    """The pieces of a line, each with its font and its drop below the baseline."""
    for index, run in enumerate(_SUBSCRIPT.split(line)):
        size, drop = (_SUBSCRIPT_SIZE, _SUBSCRIPT_DROP) if index % 2 else (1, 0)
        if run:
            yield run, _font(face.file, size * face.size_px), drop * face.size_px


def _width(line: str, face: Face) -> float:
    return sum(_length(run, font) for run, font, _ in _runs(line, face))


@lru_cache(maxsize=2048)
def _length(run: str, font: ImageFont.FreeTypeFont) -> float:
    return font.getlength(run)


@cache
def _font(file: str, size_px: float) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(file, size_px)


def _levels(colour: Colour) -> tuple[int, ...]:
    return tuple(round(255 * share) for share in colour)
