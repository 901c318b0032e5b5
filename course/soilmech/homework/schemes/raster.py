"""A sketch as a PNG picture, for Word, which is given no SVG."""

import io
import math
from collections.abc import Iterator, Sequence
from functools import cache
from importlib.resources import files
from itertools import pairwise

from PIL import Image, ImageDraw, ImageFont

from soilmech.display.notation import SUBSCRIPTED
from soilmech.homework.schemes import sketch as look
from soilmech.homework.schemes.sketch import Label, Lines, Point, Shape, Sketch

# Pillow does not smooth lines, so they are painted twice as fine and then averaged.
_PAINTED, _AVERAGED = 6, 2
_ANCHORS = {"start": 0, "middle": 0.5, "end": 1}


def sketch_png(sketch: Sketch) -> bytes:
    image = Image.new("RGB", (sketch.width * _PAINTED, math.ceil(sketch.bottom + 2) * _PAINTED), "white")
    pen = ImageDraw.Draw(image)
    for part in sketch.parts:
        match part:
            case Shape(points, fill, is_edged):
                pen.polygon(_scaled(points), fill)
                if is_edged:
                    pen.line(_scaled([*points, *points[:2]]), look.INK, _PAINTED, "curve")
            case Lines(runs, colour, width, is_dashed):
                for stroke in (dash for run in runs for dash in _dashes(run)) if is_dashed else runs:
                    pen.line(_scaled(stroke), colour, round(width * _PAINTED), "curve")
            case Label():
                _write(pen, part)
    image.reduce(_AVERAGED).save(stream := io.BytesIO(), "PNG")
    return stream.getvalue()


def _scaled(points: Sequence[Point]) -> list[Point]:
    return [(x * _PAINTED, y * _PAINTED) for x, y in points]


def _dashes(run: Sequence[Point]) -> Iterator[list[Point]]:
    for (x, y), (to_x, to_y) in pairwise(run):
        length = math.hypot(to_x - x, to_y - y)
        for start in range(0, math.ceil(length), look.DASH + look.GAP):
            shares = (start / length, min(start + look.DASH, length) / length)
            yield [(x + share * (to_x - x), y + share * (to_y - y)) for share in shares]


def _write(pen: ImageDraw.ImageDraw, label: Label) -> None:
    size = look.SYMBOL_FONT if label.is_symbol else look.FONT
    pieces = [
        (words, _font(look.SMALL_FONT if is_low else size, label.is_symbol), is_low * look.DROP * _PAINTED)
        for index, words in enumerate(SUBSCRIPTED.split(label.words))
        for is_low in [index % 3 == 2]
    ]
    [(x, y)] = _scaled([label.start])
    x -= _ANCHORS[label.anchor] * sum(font.getlength(words) for words, font, _ in pieces)
    for words, font, drop in pieces:
        pen.text((x, y + drop), words, label.colour, font, "ls")
        x += font.getlength(words)


@cache
def _font(size: int, is_italic: bool) -> ImageFont.FreeTypeFont:
    """STIX comes with matplotlib, is as wide as Times, and has Cyrillic and Greek."""
    file = files("matplotlib") / "mpl-data" / "fonts" / "ttf" / f"STIXGeneral{'Italic' * is_italic}.ttf"
    return ImageFont.truetype(io.BytesIO(file.read_bytes()), size * _PAINTED)
