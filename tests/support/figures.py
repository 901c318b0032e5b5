from itertools import combinations

from matplotlib.text import Text as Label

from soilmech.display.drawing import paint, telling_drawings
from soilmech.text import LANGUAGES


def assert_figures_are_legible(solution):
    """No label of any figure overlaps another or leaves the picture."""
    for drawing in telling_drawings(solution):
        for lang in LANGUAGES:
            assert_legible(paint(solution, lang, drawing.name), (drawing.name, lang))


def assert_legible(figure, name):
    boxes = [(label.get_text(), Label.get_window_extent(label).padded(-1.5)) for label in _drawn_labels(figure)]
    cut = [text for text, box in boxes if not all(figure.bbox.contains(*corner) for corner in box.corners())]
    overlaps = [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.overlaps(other)]
    assert not cut + overlaps, (name, cut, overlaps)


def _drawn_labels(figure):
    """Axes keep tick labels that they do not draw, so the drawing itself is watched."""
    drawn = {}
    for label in figure.findobj(Label):
        label.draw = lambda _renderer, label=label: drawn.setdefault(id(label), label)
    figure.set_layout_engine("none")
    figure.canvas.draw()
    return [label for label in drawn.values() if label.get_visible() and label.get_text().strip()]
