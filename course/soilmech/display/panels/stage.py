"""A figure that stands still while its data change, with the starting state left on it as a ghost."""

import struct
import zlib
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgba
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon, Rectangle

from soilmech.display.drawing import DPI, Drawing, paint, styled, use_decimal_comma
from soilmech.display.panels.reused_figure import ReusedFigure
from soilmech.steps import Solution
from soilmech.text import Lang

GHOST = "#9aa1aa"
_THINNEST_SHAPE = 1.0
"""Thinner lines, in points, are hatching, rules and dimensions, which would only clutter the ghost."""
_POINT_BYTES = 16
_ABOVE_SHAPES_BELOW_LABELS = 2.6


@dataclass(frozen=True)
class _Trace:
    """A line or a set of marks, in data coordinates."""

    points: bytes
    marker: Any = None
    size: float = 0


class Stage:
    """The limits of each axes only ever widen, and they start wide enough for the `extremes`.

    A painter that fills its axes reads the limits back after setting them.
    """

    def __init__(self, drawing: Drawing, start: Solution, extremes: Iterable[Solution], lang: Lang) -> None:
        self._drawing, self._lang = drawing, lang
        self.limits: dict[tuple[Hashable, str], tuple[float, float]] = {}
        self._height = 0.0
        with styled():
            self.figure = ReusedFigure(self._hold, figsize=drawing.size, dpi=DPI)
            for solution in (start, *extremes, start):
                self._paint(solution)
            if drawing.automatic_layout:
                self._lay_out(start)
            self._ghost = {place: set(_traces(axes)) for place, axes in self.figure.places}

    def render(self, solution: Solution) -> bytes:
        with styled():
            self._paint(solution)
            for place, axes in self.figure.places:
                _draw_ghost(axes, self._ghost.get(place, set()) - set(_traces(axes)))
            return _plain_png(self.figure.rasterise())

    def _paint(self, solution: Solution) -> None:
        self.figure.repaint(lambda figure: self._drawing.paint(figure, solution, self._lang))
        if self._lang == "ru":
            use_decimal_comma(self.figure)
        for place, axes in self.figure.places:
            for name in "xy":
                self.limits[place, name] = self._widen(place, name, axes)
        self._height = max(self._height, self.figure.get_figheight())
        self.figure.set_figheight(self._height)

    def _lay_out(self, start: Solution) -> None:
        """Once, or the axes would shift with the width of their labels."""
        laid_out = paint(start, self._lang, self._drawing.name)
        for axes, model in zip(self.figure.axes, laid_out.axes, strict=True):
            axes.set_position(model.get_position(original=True))
        self._paint(start)

    def _hold(self, axes: Axes, place: Hashable) -> None:
        for name in "xy":
            axes.callbacks.connect(f"{name}lim_changed", partial(self._widen, place, name))

    def _widen(self, place: Hashable, name: str, axes: Axes) -> tuple[float, float]:
        first, last = axes.get_xlim() if name == "x" else axes.get_ylim()
        ends = (first, last, *self.limits.get((place, name), ()))
        low, high = float(min(ends)), float(max(ends))
        set_limits = axes.set_xlim if name == "x" else axes.set_ylim
        set_limits((low, high) if first < last else (high, low), emit=False, auto=None)
        return low, high


def _plain_png(rgba: memoryview) -> bytes:
    """Without filters or a palette: Pillow cannot leave out both, and either doubles the time."""
    pixels = np.asarray(rgba)
    height, width, _ = pixels.shape
    rows = np.zeros((height, 1 + 4 * width), np.uint8)
    rows[:, 1:] = pixels.reshape(height, -1)
    chunks = (
        b"IHDR" + struct.pack(">2I5B", width, height, 8, 6, 0, 0, 0),
        b"IDAT" + zlib.compress(rows.data, 1),
        b"IEND",
    )
    framed = (struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks)
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)


def _traces(axes: Axes) -> Iterator[_Trace]:
    """The curves, marks and outlines that carry a figure's meaning."""

    def placed(points: Any, transform: Any) -> bytes:
        found: bytes = (np.round((transform - axes.transData).transform(points), 7) + 0.0).tobytes()
        return found

    for line in axes.lines:
        points, width = np.asarray(line.get_xydata()), line.get_linewidth()
        if len(points) > 1 and line.get_linestyle() != "None":
            if width > _THINNEST_SHAPE:
                yield _Trace(placed(points, line.get_transform()))
        elif len(points) and line.get_marker() != "None":
            for point in points:
                yield _Trace(placed([point], line.get_transform()), line.get_marker(), line.get_markersize())
    for patch in axes.patches:
        is_outlined = patch.get_linewidth() >= _THINNEST_SHAPE and to_rgba(patch.get_edgecolor())[3]
        if is_outlined and isinstance(patch, Polygon | Rectangle):
            # Edge by edge, so that the edges that have not moved leave no ghost.
            corners = placed(patch.get_path().vertices, patch.get_transform())
            yield from (
                _Trace(corners[at : at + 2 * _POINT_BYTES])
                for at in range(0, len(corners) - _POINT_BYTES, _POINT_BYTES)
            )
    for collection in axes.collections:
        if max(np.atleast_1d(collection.get_linewidth())) > _THINNEST_SHAPE and isinstance(collection, PolyCollection):
            yield from (_Trace(placed(path.vertices, collection.get_transform())) for path in collection.get_paths())


def _draw_ghost(axes: Axes, traces: Iterable[_Trace]) -> None:
    """Traces of one style are joined, with gaps, into one line."""
    styles: dict[tuple[Any, float], list[Any]] = {}
    for trace in sorted(traces, key=lambda each: each.points):
        points = np.frombuffer(trace.points).reshape(-1, 2)
        styles.setdefault((trace.marker, trace.size), []).extend([points, [[np.nan, np.nan]]])
    for (marker, size), parts in styles.items():
        style: dict[str, Any] = {"ls": "", "marker": marker, "ms": size, "mfc": "none", "mew": 1.6} if marker else {}
        look: dict[str, Any] = {"color": GHOST, "lw": 1.8, "ls": (0, (3, 1.5)), "gid": "ghost", **style}
        axes.add_artist(Line2D(*np.concatenate(parts).T, zorder=_ABOVE_SHAPES_BELOW_LABELS, **look))
