"""Labels that stay the same from picture to picture are stamped from their pixels, not laid out and drawn again."""

from collections.abc import Hashable
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.text import Text

_MARGIN_PX = 6
"""Around the letters, for their plate."""
_MOST_LABELS = 2000


class Stamps:
    """Good for one renderer and one set of axes limits."""

    def __init__(self, renderer: Any) -> None:
        self._renderer = renderer
        self._scratch: Any = RendererAgg(renderer.width, renderer.height, renderer.dpi)  # type: ignore[no-untyped-call]
        self._scratch.mathtext_parser = renderer.mathtext_parser
        self._known: dict[Hashable, tuple[int, int, Any] | None] = {}

    def draw(self, artist: Artist) -> None:
        """A label gets its stamp when it is seen for the second time, since most numbers are seen only once."""
        if not isinstance(artist, Text) or not _can_be_stamped(artist):
            artist.draw(self._renderer)
            return
        if len(self._known) > _MOST_LABELS:
            self._known.clear()
        if (key := _look_of(artist)) not in self._known:
            self._known[key] = None
            artist.draw(self._renderer)
            return
        stamp = self._known[key] = self._known[key] or self._cut(artist)
        if stamp[2].size:
            self._renderer.draw_image(self._renderer.new_gc(), *stamp)

    def _cut(self, label: Text) -> tuple[int, int, Any]:
        left, bottom, right, top = (max(0, int(edge)) for edge in label.get_window_extent().padded(_MARGIN_PX).extents)
        pixels = np.asarray(self._scratch.buffer_rgba())[::-1][bottom:top, left:right]
        pixels[:] = 0
        label.draw(self._scratch)
        return left, bottom, pixels.copy()


def _can_be_stamped(label: Text) -> bool:
    """One that is tied to another artist, or has an arrow, may move while all that it says of itself stays the same."""
    is_free = getattr(label, "xycoords", "data") == "data" and not getattr(label, "arrow_patch", None)
    return is_free and bool(label.get_text())


def _look_of(label: Text) -> Hashable:
    plate = label.get_bbox_patch()
    place = (label.axes, tuple(getattr(label, "xy", ())), label.get_position(), label.get_rotation())
    alignment = (label.get_horizontalalignment(), label.get_verticalalignment())
    font = (hash(label.get_fontproperties()), label.get_color(), plate and plate.get_facecolor())
    return label.get_text(), place, alignment, font
