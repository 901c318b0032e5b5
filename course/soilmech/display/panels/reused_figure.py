"""A figure that is painted many times. Making axes and their ticks is half the cost of a picture, so they are kept."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.scale import scale_factory

from soilmech.display.panels.labels import LabelledAxes
from soilmech.display.panels.lettering import LetteringCanvas


class ReusedFigure(Figure):
    """A painter gets back the axes that it made last time, emptied, as long as it asks for the same ones.

    `on_new_axes` sees each axes before the painter does. A place is what tells one axes of the figure from another.
    """

    def __init__(self, on_new_axes: Callable[[Axes, Hashable], None], **options: Any) -> None:
        super().__init__(**options)
        self._agg = LetteringCanvas(self)
        self._on_new_axes = on_new_axes
        self.places: list[tuple[Hashable, LabelledAxes]] = []
        self._handed_out = 0
        self._heading: Any = None
        self._backdrop: tuple[object, Any] = (None, None)

    def repaint(self, paint: Callable[[Figure], None]) -> None:
        self._handed_out = 0
        self.legends.clear()
        self.texts[:] = [text for text in self.texts if text is self._heading]
        if self._heading:
            self._heading.set_text("")
        paint(self)
        self._drop_unused()

    def add_axes(self, *place: Any, **options: Any) -> Any:
        return self._axes(super().add_axes, place, options)

    def add_subplot(self, *place: Any, **options: Any) -> Any:
        return self._axes(super().add_subplot, place, options)

    def suptitle(self, t: str, **options: Any) -> Any:
        self._heading = super().suptitle(t, **options)
        return self._heading

    def rasterise(self) -> memoryview:
        """The RGBA pixels. Ticks, grids and axis labels are copied from the last picture if they are the same."""
        renderer: Any = self._agg.get_renderer()
        for axes in self.axes:
            axes.apply_aspect()
        framed = [axes for axes in self.axes if axes.axison]
        view = (renderer, [(axes.bbox.bounds, axes.viewLim.bounds) for axes in self.axes])
        look = (view, [(_marks_of(axes.xaxis), _marks_of(axes.yaxis)) for axes in framed])
        if look == self._backdrop[0]:
            renderer.restore_region(self._backdrop[1])
        else:
            self.patch.draw(renderer)
            for axis in (axis for axes in framed for axis in (axes.xaxis, axes.yaxis)):
                axis.draw(renderer)
            self._backdrop = (look, renderer.copy_from_bbox(self.bbox))
        for _, axes in self.places:
            left_out = [axes.patch, axes.xaxis, axes.yaxis, *(() if axes.axison else axes.spines.values())]
            children: list[Any] = [*axes.get_children(), *axes.labels]
            for artist in sorted(children, key=lambda child: child.zorder):
                if artist not in left_out:
                    artist.draw(renderer)
        for artist in (*self.texts, *self.legends):
            artist.draw(renderer)
        return memoryview(renderer.buffer_rgba())

    def _axes(self, make: Callable[..., Any], where: tuple[Any, ...], options: dict[str, Any]) -> Any:
        index = self._handed_out
        place = (index, *(at.get_geometry() if hasattr(at, "get_geometry") else repr(at) for at in where))
        shared: tuple[str, ...] = ("sharex", "sharey", "axes_locator")
        sharing = {key: options.pop(key) for key in shared if key in options}
        if index < len(self.places) and self.places[index][0] == place:
            _empty(self.places[index][1], [name for name in "xy" if not sharing.get(f"share{name}")])
        else:
            self._drop_unused()
            self.places.append((place, make(*where, **sharing, axes_class=LabelledAxes)))
            self._on_new_axes(self.places[index][1], place)
        self._handed_out += 1
        axes = self.places[index][1]
        axes.set(**options)
        return axes

    def _drop_unused(self) -> None:
        while len(self.places) > self._handed_out:
            self.places.pop()[1].remove()


def _empty(axes: LabelledAxes, own: Sequence[str]) -> None:
    """`own` names the axes, x or y, that it does not share with another."""
    for artist in (*axes.lines, *axes.patches, *axes.collections, *axes.texts, *axes.artists, *axes.images):
        artist.remove()
    axes.containers.clear()
    axes.labels.clear()
    if legend := axes.get_legend():
        legend.remove()
    for side in ("left", "center", "right"):
        if axes.get_title(side):
            axes.set_title("", loc=side)
    for name in own:
        axis, set_limits = getattr(axes, f"{name}axis"), getattr(axes, f"set_{name}lim")
        scale_factory(axis.get_scale(), axis).set_default_locators_and_formatters(axis)
        axis.label.set_text("")
        set_limits(1, 2, emit=False, auto=True)
    axes.set_axis_on()
    axes.relim()


def _marks_of(axis: Any) -> object:
    ticks = list(axis.get_majorticklocs())
    return axis.label.get_text(), ticks, axis.major.formatter.format_ticks(ticks)
