"""Figures in a panel stand still and keep a ghost; schemes are legible; angles are drawn true."""

import io
import math

import pytest
from PIL import Image, ImageChops

import soilmech as sm
from soilmech.display.drawing import find_drawing, paint
from soilmech.display.panels.controls import Number
from soilmech.display.panels.stage import Stage
from soilmech.display.schemes.sketch import find_scheme, schemes
from soilmech.text import LANGUAGES
from support.figures import assert_legible
from tools import lessons
from tools.lesson_panels import panels_of

WITH_PANELS = [source for source in lessons.sources() if "sm.explore(" in source.read_text(encoding="utf-8")]


def picture(png):
    return Image.open(io.BytesIO(png)).convert("RGB")


def view(stage):
    return {place: (axes.bbox.bounds, axes.get_xlim(), axes.get_ylim()) for place, axes in stage.figure.places}


def ghosts(stage):
    return [line for axes in stage.figure.axes for line in axes.lines if line.get_gid() == "ghost"]


@pytest.mark.parametrize("source", WITH_PANELS, ids=lambda source: source.stem)
def test_axes_stand_still_and_a_reused_figure_keeps_nothing_of_other_data(source):
    panels = panels_of(source, "ru")
    (explorer,) = panels.explorers
    start, first_view = bytes(explorer.image.value), view(explorer.stage)
    assert not ghosts(explorer.stage)
    for number in (holder for holder in explorer.inputs.values() if isinstance(holder, Number)):
        low, high = number.bounds()
        farther = low if number.value - low > high - number.value else high
        number.value = min(number.positions(), key=lambda value: abs(value - (2 * farther + number.value) / 3))
        now = view(explorer.stage)
        assert all(now[place] == first_view[place] for place in now.keys() & first_view.keys())
        explorer.reset()
    assert ImageChops.difference(picture(explorer.stage.render(explorer.solution)), picture(start)).getbbox() is None
    for presenter in panels.presenters:
        before = presenter.solution
        presenter.draw_fresh_numbers()
        assert presenter.solution.given != before.given


def test_the_ghost_is_the_starting_footing():
    start, wider = (sm.solve("strip-footing", sm.example("practice-14") | {"b": b}) for b in (1.6, 2.4))
    stage = Stage(find_drawing("strip-footing"), start, [wider], "en")
    assert picture(stage.render(wider)).size == (1000, 450)
    assert max(x for x, depth in ghosts(stage)[0].get_xydata() if depth == 2.2) == 0.8


def test_axes_widen_for_data_beyond_the_extremes():
    start, wider = (sm.solve("strip-footing", sm.example("practice-14") | {"b": b}) for b in (1.6, 6))
    stage = Stage(find_drawing("strip-footing"), start, [], "en")
    stage.render(wider)
    assert stage.figure.axes[1].get_xlim()[1] > 6


@pytest.mark.parametrize("name", {found: name for name, found in schemes().items()}.values())
def test_a_scheme_is_legible(name):
    for lang in LANGUAGES:
        assert_legible(find_scheme(name).paint(lang), (name, lang))


def test_an_unknown_scheme_is_named():
    with pytest.raises(sm.InputError, match="plastic-zones"):
        sm.scheme("plastic-zone")


@pytest.mark.parametrize("phi", [12, 32, 43])
@pytest.mark.parametrize("problem", ["direct-shear", "design-strength"])
def test_the_friction_angle_can_be_measured_on_the_figure(problem, phi):
    sigmas = [100, 100, 200, 200, 300, 300]
    taus = [20 + sigma * math.tan(math.radians(phi)) + (-1) ** index for index, sigma in enumerate(sigmas)]
    axes = paint(sm.solve(problem, {"sigma": sigmas, "tau": taus}), "en").axes[0]
    line = next(line for line in axes.lines if len(line.get_xdata()) == 2)
    (x_1, y_1), (x_2, y_2) = axes.transData.transform(line.get_xydata())
    assert math.degrees(math.atan2(y_2 - y_1, x_2 - x_1)) == pytest.approx(phi, abs=0.1)
