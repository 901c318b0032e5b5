"""The figures by problem, their common style, and their rendering to PNG."""

import io
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeAlias

import matplotlib
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.mathtext import MathTextParser
from matplotlib.ticker import ScalarFormatter
from PIL import Image

from soilmech.discovery import import_all
from soilmech.display.notation import SUBSCRIPTED
from soilmech.errors import InputError
from soilmech.steps import Quantity, Solution
from soilmech.text import Lang, Text

Painter: TypeAlias = Callable[[Figure, Solution, Lang], None]

# Okabe and Ito's colours, which stay apart for colour-blind readers and on a washed-out projector.
INK, GREY = "#1d232a", "#7d8590"
BLUE, RED, GREEN, ORANGE = "#0072b2", "#d55e00", "#009e73", "#e69f00"
WATER, SAND, CLAY, CONCRETE, HIGHLIGHT = "#9fd3f2", "#f0dca0", "#cfa983", "#c9ced4", "#ffe9a8"

DPI = 100
_ONE_AT_A_TIME = threading.RLock()
_PALETTE_SIZE = 128
# Parsed subscripts are cached by parser, and each new canvas would bring an empty one.
_MATH_PARSER = MathTextParser("path")
_STYLE: dict[Any, Any] = {
    "font.family": "DejaVu Sans",
    "font.size": 12,
    "axes.titlesize": 13,
    "axes.titley": 1.0,
    "axes.edgecolor": INK,
    "axes.axisbelow": True,
    "grid.color": "#dde1e6",
    "lines.linewidth": 2,
    "legend.fontsize": 11,
    "legend.framealpha": 1,
    "mathtext.default": "regular",
    "hatch.linewidth": 0.6,
    "figure.facecolor": "white",
}


@dataclass(frozen=True)
class Drawing:
    name: str
    caption: Text
    paint: Painter
    size: tuple[float, float]
    automatic_layout: bool
    when: Callable[[Solution], object]


_DRAWINGS: dict[str, dict[str, Drawing]] = {}


def drawing(
    name: str,
    caption: Text,
    *problems: str,
    size: tuple[float, float] = (8, 4.4),
    automatic_layout: bool = True,
    when: Callable[[Solution], object] = lambda _solution: True,
) -> Callable[[Painter], Painter]:
    """Register a figure of these problems; the first one registered is the default.

    Automatic layout draws twice. A heavy figure turns it off and places its own axes. A report has the figure only
    `when` its solution has something for it to show.
    """

    def register(paint: Painter) -> Painter:
        for problem in problems:
            _DRAWINGS.setdefault(problem, {})[name] = Drawing(name, caption, paint, size, automatic_layout, when)
        return paint

    return register


def drawings_of(problem: str) -> list[Drawing]:
    import_all("soilmech.display.figures")
    return list(_DRAWINGS.get(problem, {}).values())


def telling_drawings(solution: Solution) -> list[Drawing]:
    return [found for found in drawings_of(solution.problem) if found.when(solution)]


def find_drawing(problem: str, name: str | None = None) -> Drawing:
    drawings = drawings_of(problem)
    for found in drawings:
        if name in (None, found.name):
            return found
    message = Text(
        "У задачи {problem} нет рисунка «{name}». Есть: {names}.",
        "The problem {problem} has no figure '{name}'. It has: {names}.",
    )
    raise InputError(message.format(problem=problem, name=name or "", names=", ".join(d.name for d in drawings) or "—"))


@contextmanager
def styled() -> Iterator[None]:
    """matplotlib's style is global, and a kernel may answer a slider in one thread while it runs a cell in another."""
    with _ONE_AT_A_TIME, matplotlib.rc_context(_STYLE):
        yield


def prepare_canvas(figure: Figure) -> FigureCanvasAgg:
    """A figure gets its own canvas, not pyplot's, so nothing piles up in a notebook."""
    canvas = FigureCanvasAgg(figure)
    canvas.get_renderer().mathtext_parser = _MATH_PARSER  # type: ignore[no-untyped-call]
    return canvas


def paint(solution: Solution, lang: Lang, name: str | None = None, dpi: int = DPI) -> Figure:
    """A drawn figure."""
    found = find_drawing(solution.problem, name)
    with styled():
        figure = Figure(found.size, dpi, layout="constrained" if found.automatic_layout else None)
        canvas = prepare_canvas(figure)
        found.paint(figure, solution, lang)
        if lang == "ru":
            use_decimal_comma(figure)
        canvas.draw()  # type: ignore[no-untyped-call]
    return figure


def render_png(solution: Solution, lang: Lang, name: str | None = None, dpi: int = DPI) -> bytes:
    return encode_png(paint(solution, lang, name, dpi).canvas)


def encode_png(canvas: Any) -> bytes:
    """A palette PNG, which is a third of the size of a full-colour one."""
    pixels = canvas.buffer_rgba()
    image = Image.frombuffer("RGBA", pixels.shape[1::-1], pixels).convert("RGB")
    reduced = image.quantize(_PALETTE_SIZE, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)
    # The reduction averages white with its neighbours, which would show as a grey box on the page.
    reduced.putpalette([255 if level > 251 else level for level in reduced.getpalette() or ()])
    stream = io.BytesIO()
    reduced.save(stream, "PNG", compress_level=9)
    return stream.getvalue()


def label(text: Text | str, lang: Lang) -> str:
    """Text for matplotlib, with its subscripts lowered. A user's dollar sign stays a dollar sign."""
    written = text if isinstance(text, str) else text(lang)
    return SUBSCRIPTED.sub(lambda found: f"{found[1]}$_{{{found[2]}}}$", written.replace("$", r"\$"))


def axis_label(quantity: Quantity, lang: Lang) -> str:
    """`Name symbol, unit`."""
    unit = quantity.unit.label(lang)
    return label(f"{quantity.name.capitalised()(lang)} {quantity.symbol}" + (f", {unit}" if unit else ""), lang)


def value_label(quantity: Quantity, value: float, lang: Lang) -> str:
    """`symbol = value unit`."""
    return label(f"{quantity.symbol} = {quantity.write(value)(lang)}", lang)


class _CommaFormatter(ScalarFormatter):
    def __call__(self, x: float, pos: int | None = None) -> str:
        return super().__call__(x, pos).replace(".", ",")


def use_decimal_comma(figure: Figure) -> None:
    for axes in figure.axes:
        for axis in (axes.xaxis, axes.yaxis):
            if type(axis.get_major_formatter()) is ScalarFormatter:
                axis.set_major_formatter(_CommaFormatter(useOffset=False))
