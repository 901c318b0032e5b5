import pytest

import soilmech as sm
from soilmech.display.widget import Explorer

CLAY = {"w": 0.23, "w_L": 0.28, "w_p": 0.18}


def test_an_impossible_soil_shows_the_message_instead_of_a_stale_figure():
    explorer = Explorer(sm.solve("clay-name", CLAY), {"w_L": (0.1, 0.5, 0.01)}, "en")
    picture = explorer.image.value
    explorer.inputs["w_L"].value = 0.15
    assert "must be greater than the plastic limit" in explorer.text.value
    assert explorer.image.layout.display == "none"
    explorer.inputs["w_L"].value = 0.45
    assert "semi-hard clay" in explorer.text.value
    assert explorer.image.layout.display is None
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
