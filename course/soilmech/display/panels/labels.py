"""Axes whose plain labels are light records: a matplotlib `Text` takes longer to make and place than to draw."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.font_manager import FontProperties
from matplotlib.transforms import Bbox

from soilmech.display.panels.lettering import Face, Lettering, can_letter, face_of, letter

_KNOWN = {"ha", "va", "fontsize", "size", "weight", "color", "rotation", "bbox", "zorder", "annotation_clip"}
_KNOWN_PLATE = {"facecolor", "edgecolor", "alpha", "pad"}
_SHARES = {"left": 0, "bottom": 0, "center": 0.5, "right": 1, "top": 1}
_TEXT_ZORDER = 3


@dataclass(eq=False)
class Label:
    """Has as much of an artist as the painters use."""

    axes: "LabelledAxes"
    at: tuple[float, float]
    offset_px: tuple[float, float]
    lettering: Lettering
    style: dict[str, Any]

    @property
    def zorder(self) -> float:
        return float(self.style.get("zorder", _TEXT_ZORDER))

    def get_window_extent(self) -> Bbox:
        return Bbox.from_bounds(*self._bounds(*self.axes.transData.transform(self.at)))

    def remove(self) -> None:
        self.axes.labels.remove(self)

    def draw(self, renderer: Any) -> None:
        x, y = self.axes.transData.transform(self.at)
        if self.style["annotation_clip"] is False or self.axes.bbox.padded(1).contains(x, y):
            left, bottom, _, _ = self._bounds(x, y)
            self.lettering.draw(renderer, renderer.new_gc(), left, bottom, upright=bool(self.style.get("rotation")))

    def _bounds(self, x: float, y: float) -> tuple[float, float, float, float]:
        width, height = self.lettering.width, self.lettering.height
        if self.style.get("rotation"):
            width, height = height, width
        va = self.style.get("va", "baseline")
        below = self.lettering.baseline if va == "baseline" else _SHARES[va] * height
        left = x + self.offset_px[0] - _SHARES[self.style.get("ha", "left")] * width
        return left, y + self.offset_px[1] - below, width, height


class LabelledAxes(Axes):
    """A label with an arrow, a frame or any other option that `Label` lacks is an ordinary matplotlib text."""

    def __init__(self, *place: Any, **options: Any) -> None:
        self.labels: list[Label] = []
        super().__init__(*place, **options)

    def text(self, x: float, y: float, s: str, fontdict: Any = None, **style: Any) -> Any:
        label = self._light_label(s, (x, y), (0, 0), {**(fontdict or {}), **style, "annotation_clip": False})
        return label or super().text(x, y, s, fontdict, **style)

    def annotate(self, text: str, xy: Any, xytext: Any = None, *more: Any, **options: Any) -> Any:
        style = {"annotation_clip": None, **options}
        is_offset = style.pop("textcoords", None) == "offset points" and not more
        return (is_offset and self._light_label(text, xy, xytext, style)) or super().annotate(
            text, xy, xytext, *more, **options
        )

    def _light_label(self, text: str, at: Any, offset: Any, style: dict[str, Any]) -> Label | None:
        if not (text and can_letter(text) and _is_plain(style)):
            return None
        dpi, plate = self.figure.dpi, style.get("bbox")
        size = style.get("fontsize") or style.get("size") or matplotlib.rcParams["font.size"]
        lettering = letter(
            text,
            _face(size, style.get("weight", "normal"), dpi),
            to_rgba(style.get("color", "black")),
            _SHARES[style.get("ha", "left")],
            plate and (to_rgba(plate["facecolor"], plate["alpha"]), plate["pad"] * dpi / 72),
        )
        self.labels.append(Label(self, at, (offset[0] * dpi / 72, offset[1] * dpi / 72), lettering, style))
        return self.labels[-1]


def _is_plain(style: dict[str, Any]) -> bool:
    plate = style.get("bbox")
    return (
        style.keys() <= _KNOWN
        and style.get("rotation", 0) in (0, 90)
        and style.get("va", "baseline") in (*_SHARES, "baseline")
        and (not plate or (plate.keys() == _KNOWN_PLATE and plate["edgecolor"] == "none"))
    )


@cache
def _face(size: float, weight: str, dpi: float) -> Face:
    return face_of(FontProperties(size=size, weight=weight), dpi)
