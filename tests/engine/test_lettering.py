"""A panel's quick text lands where matplotlib's own does."""

import numpy as np
import pytest
from matplotlib.figure import Figure

from soilmech.display.drawing import DPI, label, prepare_canvas, styled
from soilmech.display.figures import drafting
from soilmech.display.panels.reused_figure import ReusedFigure

WORDS = label("σ_zg = 12,5 кПа", "ru")
MIDDLE = (0.5, 0.5)
WRITERS = {
    "baseline": lambda axes: axes.text(*MIDDLE, WORDS),
    "two lines": lambda axes: axes.text(*MIDDLE, "Скв. 1\n106,0", ha="center", va="top", weight="bold", size=10),
    "caption": lambda axes: drafting.caption(axes, MIDDLE, WORDS, "left", 9, color="red"),
    "upright": lambda axes: drafting.caption(axes, MIDDLE, WORDS, "right", rotation=90),
    "upright, placed by matplotlib": lambda axes: axes.text(*MIDDLE, WORDS, rotation=90, alpha=0.9),
    "slanted": lambda axes: axes.text(*MIDDLE, WORDS, rotation=30),
    "title": lambda axes: axes.set_title(WORDS),
    "a user's dollars": lambda axes: axes.text(*MIDDLE, label("$5 or $6", "en")),
}


def inked(pixels):
    """The bounds of the dark pixels, and their mean colour."""
    dark = np.asarray(pixels)[..., :3].min(axis=2) < 128
    rows, columns = np.nonzero(dark)
    return [rows.min(), rows.max(), columns.min(), columns.max()], np.asarray(pixels)[dark].mean(axis=0)


@pytest.mark.parametrize("write", WRITERS.values(), ids=WRITERS)
def test_text_has_the_place_size_and_colour_that_matplotlib_gives_it(write):
    def paint(figure):
        axes = figure.add_axes((0, 0, 1, 0.8))
        axes.set(xlim=(0, 1), ylim=(0, 1))
        axes.set_axis_off()
        write(axes)

    with styled():
        quick, usual = ReusedFigure(lambda *_: None, figsize=(4, 4), dpi=DPI), Figure((4, 4), DPI)
        quick.repaint(paint)
        paint(usual)
        prepare_canvas(usual).draw()
        (bounds, colour), (usual_bounds, usual_colour) = inked(quick.rasterise()), inked(usual.canvas.buffer_rgba())
    assert bounds == pytest.approx(usual_bounds, abs=3)
    assert colour == pytest.approx(usual_colour, abs=25)
