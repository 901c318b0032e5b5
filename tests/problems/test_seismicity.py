"""Seismic categories and the intensity of a site, against the rules in §3.4 of the textbook."""

import pytest

import soilmech as sm
from support.figures import assert_figures_are_legible


def site(*layers, region=8, **more):
    layers = [layer if isinstance(layer, dict) else {"h": layer[0], "category": layer[1]} for layer in layers]
    return sm.solve("site-seismicity", {"region_intensity": region, "layers": layers, **more})


def sand(kind, density, saturation):
    return {"sand": kind, "density": density, "saturation": saturation}


PEBBLES = {"coarse_soil": "pebble", "density": "dense", "saturation": "slightly_moist", "igneous": True}


@pytest.mark.parametrize(
    ("soil", "category"),
    [
        (sand("gravelly", "loose", None), 3),
        (sand("coarse", "dense", "moist"), 2),
        (sand("medium", "dense", "saturated"), 3),
        (sand("fine", "medium_dense", "slightly_moist"), 2),
        (sand("silty", "dense", "moist"), 3),
        ({"soil": "loam", "I_L": 0.5, "e": 0.89}, 2),
        ({"soil": "loam", "I_L": 0.51}, 3),
        ({"soil": "clay", "I_L": 0.1, "e": 0.9}, 3),
        ({"soil": "sandy_loam", "I_L": -0.2, "e": 0.7}, 3),
        ({"soil": "sandy_loam", "I_L": -0.2, "e": 0.7, "E": 15}, 3),
        ({"soil": "sandy_loam", "I_L": -0.2, "e": 0.7, "E": 15, "stays_dry": True}, 2),
        ({"soil": "sandy_loam", "I_L": -0.2, "e": 0.7, "E": 14, "stays_dry": True}, 3),
        ({"rock": True, "weathering": "slight"}, 1),
        ({"rock": True, "weathering": "high"}, 2),
        (PEBBLES | {"filler_percent": 30}, 1),
        (PEBBLES | {"filler_percent": 31}, 2),
        (PEBBLES | {"filler_percent": 10, "igneous": False}, 2),
    ],
)
def test_category_of_a_soil(soil, category):
    solution = site({"h": 40, **soil})
    assert solution["EGE-1.category"] == solution["category"] == category
    assert not solution.warnings


def test_untested_soil_over_shallow_water():
    assert site({"h": 12, "soil": "loam"}, water_depth=4)["category"] == 3


@pytest.mark.parametrize(
    ("layers", "thickness", "category"),
    [
        ([(3, 2), (5, 3), (9, 2)], 5, 2),
        ([(0.1, 3), (3, 2), (5, 3), (9, 2)], 5.1, 3),
        ([(1.1, 3), (2.2, 3), (1.7, 3), (9, 2)], 5, 2),
        ([(6, 2), (20, 3)], 4, 2),
        ([(6, 3)], 6, 3),
        ([(6, 2)], 0, 2),
        ([(2, 2), (20, 1), (11, 1)], 0, 1),
        ([(30, 1), (5, 2)], 0, 2),
        ([(3, 3), (3, 2), (40, 1)], 3, 2),
    ],
)
def test_the_top_ten_metres_decide(layers, thickness, category):
    solution = site(*layers)
    assert (solution["category_3_thickness"], solution["category"]) == (pytest.approx(thickness), category)


@pytest.mark.parametrize(("category", "row"), [(1, [6, 6, 7, 8]), (2, [6, 7, 8, 9]), (3, [6, 8, 9, 10])])
def test_intensity(category, row):
    assert [site((40, category), region=region)["intensity"] for region in (6, 7, 8, 9)] == row


def test_a_critical_structure_on_poor_soil_in_a_quiet_region():
    assert site((40, 3), region=6, critical=True)["intensity"] == 7


def test_what_could_change_the_verdict_is_flagged():
    assert "fill" in site({"h": 2, "fill": True}, (4, 3), (9, 2)).warnings[0].en
    assert "30 m" in site((15, 1)).warnings[0].en


@pytest.mark.parametrize(
    ("layers", "words"),
    [
        ([(3, 3), (3, 2)], "top 10 m"),
        ([{"h": 12}], "exactly one"),
        ([{"h": 12, "soil": "loam", "sand": "fine"}], "exactly one"),
        ([{"h": 12, "soil": "loam", "I_L": 0.2}], "key e"),
        ([{"h": 12, "fill": True}], "only fill"),
        ([{"h": 6, "category": 2, "name": "A"}] * 2, "already called"),
    ],
)
def test_bad_data_are_named(layers, words):
    with pytest.raises(sm.InputError) as caught:
        site(*layers)
    assert words in caught.value.text.en


def test_figure_is_legible_with_thin_layers_and_long_names():
    named = {"h": 40, "category": 1, "name": "a very long name for $rock$"}
    assert_figures_are_legible(site((0.2, 3), (0.9, 3), (0.9, 2), (5, 3), named, region=9))


def test_a_sand_may_also_be_named_under_soil():
    assert site({"h": 10, "soil": "sand"} | sand("fine", "dense", "moist"))["category"] == 3
