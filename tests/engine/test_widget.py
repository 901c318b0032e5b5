import asyncio
import json
import re

import pytest

import soilmech as sm
from soilmech.display.panels.presenter import Presenter
from soilmech.display.widget import Explorer

CLAY = {"w": 0.23, "w_L": 0.28, "w_p": 0.18}


def test_an_impossible_soil_shows_the_message_instead_of_a_stale_figure():
    explorer = Explorer(sm.solve("clay-name", CLAY), {"w_L": (0.1, 0.5, 0.01)}, "en", steps=["soil"])
    picture = explorer.image.value
    explorer.inputs["w_L"].value = 0.15
    assert "must be greater than the plastic limit" in explorer.text.value
    assert (explorer.image.layout.visibility, explorer.image.layout.display) == ("hidden", None)
    explorer.inputs["w_L"].value = 0.45
    assert "clay" in explorer.text.value
    assert explorer.image.layout.visibility is None
    assert explorer.image.value != picture


def test_a_slider_stretches_to_the_given_value():
    explorer = Explorer(sm.solve("clay-name", CLAY), {"w": (0.3, 0.5, 0.01)}, "en")
    assert explorer.inputs["w"].value == 0.23


def test_a_path_reaches_into_a_list_of_records():
    solution = sm.solve("sand-name", sm.example("practice-01"))
    explorer = Explorer(solution, {"grading.6.percent": (0, 30, 1)}, "en")
    explorer.inputs["grading.6.percent"].value = 30
    assert "add up to 125" in explorer.text.value
    assert solution.given["grading"][6]["percent"] == 5


def test_a_misspelt_control_is_named():
    with pytest.raises(sm.InputError, match="wL"):
        Explorer(sm.solve("clay-name", CLAY), {"wL": (0.1, 0.5, 0.01)}, "en")


@pytest.mark.parametrize(("typed", "value"), [("0,3", 0.3), (" 0.305 ", 0.305), ("3e-1", 0.3)])
def test_a_readout_takes_a_comma_and_keeps_a_value_between_steps(typed, value):
    explorer = Explorer(sm.solve("clay-name", CLAY), {"w": (0.1, 0.5, 0.01)}, "ru")
    explorer.inputs["w"].readout.value = typed
    assert explorer.solution["w"] == value
    assert explorer.inputs["w"].readout.value.startswith("0,30")


@pytest.mark.parametrize(
    ("typed", "reason"), [("23", "range is 0.1 to 0.5"), ("<b>", "&lt;b&gt;"), ("nan", "not a"), ("", "not a")]
)
def test_a_readout_says_why_it_refuses(typed, reason):
    explorer = Explorer(sm.solve("clay-name", CLAY), {"w": (0.1, 0.5, 0.01)}, "en")
    explorer.inputs["w"].readout.value = typed
    assert reason in explorer.text.value
    assert (explorer.solution["w"], explorer.inputs["w"].readout.value) == (0.23, "0.23")


def test_a_pair_cannot_cross():
    explorer = Explorer(sm.solve("clay-name", CLAY), {("w_p", "w_L"): (0.1, 0.5, 0.01)}, "en")
    explorer.inputs["w_p"].readout.value = "0.3"
    assert "range is 0.1 to 0.28" in explorer.text.value
    explorer.inputs["w_L"].value, explorer.inputs["w_p"].value = 0.45, 0.35
    explorer.reset()
    assert explorer.solution.given == CLAY


def test_the_whole_solution_unfolds_and_follows_the_slider():
    explorer = Explorer(sm.solve("clay-name", CLAY), {"w": (0.1, 0.5, 0.01)}, "en", steps=["I_p"])
    assert explorer.whole.value == ""
    explorer.unfolded.value = True
    explorer.inputs["w"].value = 0.24
    assert "soft-plastic" in explorer.whole.value
    assert "soft-plastic" not in explorer.text.value


def test_every_move_that_a_key_can_make_is_drawn_before_the_key_is_pressed(monkeypatch):
    explorer = Explorer(sm.solve("clay-name", CLAY), {"w": (0.1, 0.5, 0.01)}, "en")
    render, drawn = explorer.stage.render, []
    monkeypatch.setattr(explorer.stage, "render", lambda solution: drawn.append(solution["w"]) or render(solution))

    async def move_twice_and_wait():
        explorer.inputs["w"].value = 0.4
        explorer.inputs["w"].value = 0.35
        while drawn[-1] != 0.5:
            await asyncio.sleep(0.02)

    asyncio.run(asyncio.wait_for(move_twice_and_wait(), 60))
    assert drawn[:4] == [0.4, 0.35, 0.3, 0.34]
    assert sorted(drawn) == [0.1, *(hundredths / 100 for hundredths in range(30, 41)), 0.5]
    explorer.inputs["w"].value = 0.3
    assert (explorer.solution["I_L"], len(drawn)) == (pytest.approx(1.2), 13)


def frames_in_the_page(explorer):
    found = (re.match(r'<div data-handles="(.*?)"', part.value) for part in explorer.ahead.widget.children)
    return {tuple(json.loads(match[1])): match.string for match in found if match}


def test_the_page_holds_frames_only_for_the_data_that_the_other_controls_have_now():
    explorer = Explorer(sm.solve("clay-name", CLAY), {"w": (0.1, 0.5, 0.01), "w_L": (0.2, 0.5, 0.01)}, "en")

    async def stocked(*handles):
        while handles not in frames_in_the_page(explorer):
            await asyncio.sleep(0.02)
        return frames_in_the_page(explorer)[handles]

    async def move_one_then_type_in_the_other():
        explorer.inputs["w"].value = 0.24
        assert "0.70" in await stocked(0.25, 0.28)
        explorer.inputs["w_L"].readout.value = "0.284"
        assert frames_in_the_page(explorer) == {}
        assert "0.67" in await stocked(0.25, 0.28)  # 0.07 / 0.104, with the handle of w_L where it was.

    asyncio.run(asyncio.wait_for(move_one_then_type_in_the_other(), 60))


def test_a_presentation_takes_fresh_numbers():
    presenter = Presenter(sm.solve("clay-name", CLAY), {"w_L": 0.38, "w": (0.2, 0.3, 0.01)}, "en")
    assert presenter.solution["I_p"] == pytest.approx(0.2)
    presenter.draw_fresh_numbers()
    assert presenter.solution["w"] == presenter.inputs["w"].value != 0.23
    presenter.inputs["w"].readout.value = "0,33"
    assert "I<sub>L</sub> = 0.75" in presenter.slides.value
    presenter.inputs["w"].readout.value = "-1"
    assert "impossible" in presenter.message.value
    assert presenter.slides.layout.visibility == "hidden"


@pytest.mark.parametrize("numbers", [{"wL": 0.3}, {"layers.1.E": 5}, {"wL": (0.2, 0.3, 0.01)}])
def test_a_presentation_names_a_misspelt_number(numbers):
    with pytest.raises(sm.InputError, match=next(iter(numbers))):
        Presenter(sm.solve("clay-name", CLAY), numbers, "en")
